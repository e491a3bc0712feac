package dev.heddle.internal.description.annotations;

import dev.heddle.Generator;
import dev.heddle.MisuseException;
import dev.heddle.internal.description.LincheckTraits;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Waiting;
import dev.heddle.internal.description.kotlin.SuspendFunctions;
import dev.heddle.vm.internal.host.ClassAnnotations;
import dev.heddle.vm.internal.host.ClassAnnotations.MethodNotes;
import dev.heddle.vm.internal.host.ClassAnnotations.Note;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads Lincheck's {@code @Operation} and {@code @Param}, by name, so that Lincheck need not be on the class path. */
final class LincheckAnnotations {
    private static final List<String> PACKAGES = List.of(
            "org.jetbrains.lincheck.datastructures.",
            "org.jetbrains.lincheck.datastructures.verifier.",
            "org.jetbrains.kotlinx.lincheck.annotations.",
            "org.jetbrains.kotlinx.lincheck.verifier.quiescent.",
            "org.jetbrains.kotlinx.lincheck.strategy.stress.",
            "org.jetbrains.kotlinx.lincheck.strategy.managed.modelchecking.");
    private static final List<String> ATTRIBUTES = List.of(
            "params",
            "runOnce",
            "group",
            "nonParallelGroup",
            "handleExceptionsAsResult",
            "cancellableOnSuspension",
            "allowExtraSuspension",
            "blocking",
            "causesBlocking",
            "promptCancellation");

    private final Class<?> type;
    private final Map<String, Note> named = new HashMap<>();
    private final Map<String, Note> groups = new HashMap<>();
    /** Parameters that share a name share the values of a user's generator, which may have only their identity. */
    private final Map<String, Generator<?>> shared = new HashMap<>();

    LincheckAnnotations(Class<?> type, List<ClassAnnotations> hierarchy) {
        this.type = type;
        for (Note note : onClasses(hierarchy, "Param")) {
            named.putIfAbsent(note.text("name"), note);
        }
        for (Note note : onClasses(hierarchy, "OpGroupConfig")) {
            groups.putIfAbsent(note.text("name"), note);
        }
    }

    /** The annotations of a repeatable type, those of subclasses first. */
    static List<Note> onClasses(List<ClassAnnotations> hierarchy, String simpleName) {
        List<Note> found = new ArrayList<>();
        for (ClassAnnotations annotations : hierarchy) {
            for (Note note : annotations.onClass) {
                if (is(note, simpleName)) {
                    found.add(note);
                } else if (is(note, simpleName + "$" + simpleName + "s") || is(note, simpleName + "$Container")) {
                    for (Object each : note.list("value")) {
                        found.add((Note) each);
                    }
                }
            }
        }
        return found;
    }

    static boolean is(Note note, String simpleName) {
        String name = note.type();
        return name.endsWith(simpleName) && PACKAGES.contains(name.substring(0, name.length() - simpleName.length()));
    }

    /** Says so of the annotations that only shape Lincheck's output. */
    static void noteUnused(List<Note> notes, ObjectTest test) {
        for (String name : List.of("StateRepresentation", "LogLevel")) {
            if (among(notes, name) != null) {
                test.note("Lincheck's @" + name + " only shapes Lincheck's own output, and was not used.");
            }
        }
    }

    OperationDeclaration operation(MethodNotes notes, Note note) {
        Method method = notes.method();
        for (String attribute : note.values().keySet()) {
            if (!ATTRIBUTES.contains(attribute)) {
                throw new MisuseException("@Operation on " + AnnotatedClass.nameOf(method) + " sets " + attribute
                        + ", which Heddle does not know. Remove it");
            }
        }
        int count = SuspendFunctions.parametersOf(method).length;
        List<?> names = note.list("params");
        if (!names.isEmpty() && names.size() != count) {
            throw new MisuseException("@Operation on " + AnnotatedClass.nameOf(method) + " lists " + names.size()
                    + " params, but the method has " + count + ". List one name for each");
        }
        List<Generator<?>> generators = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Note param = among(notes.parameters().get(i), "Param");
            Generator<?> generator = generator(method, i, param, names.isEmpty() ? "" : (String) names.get(i));
            generators.add(LincheckGenerators.checked(generator, method, i));
        }
        boolean suspends = SuspendFunctions.isOne(method);
        Waiting.GivingUp givingUp = Waiting.GivingUp.ofSuspendFunction(
                suspends && !Boolean.FALSE.equals(note.values().get("cancellableOnSuspension")),
                note.flag("promptCancellation"));
        return new OperationDeclaration(
                method.getName(),
                AnnotatedClass.targetOf(method, givingUp),
                generators,
                role(method, note),
                note.flag("runOnce"),
                note.flag("blocking") || suspends,
                AnnotatedClass.expected(method, note.list("handleExceptionsAsResult")),
                new LincheckTraits(among(notes.notes(), "QuiescentConsistent") != null, note.flag("causesBlocking")),
                new Waiting(givingUp, suspends && !note.flag("blocking")));
    }

    private String role(Method method, Note note) {
        String group = note.text("group");
        Note config = groups.get(group);
        if (!group.isEmpty() && config == null) {
            throw new MisuseException(AnnotatedClass.nameOf(method) + " is in the group \"" + group
                    + "\", which is not declared. Add @OpGroupConfig to " + type.getSimpleName()
                    + ", or use nonParallelGroup");
        }
        String role = note.text("nonParallelGroup");
        if (group.isEmpty() || config == null || !config.flag("nonParallel")) {
            return role;
        }
        if (!role.isEmpty() && !role.equals(group)) {
            throw new MisuseException(AnnotatedClass.nameOf(method)
                    + " is in two non-parallel groups, by group and by nonParallelGroup. Keep one");
        }
        return group;
    }

    private Generator<?> generator(Method method, int index, @Nullable Note param, String listedName) {
        String name = param != null ? param.text("name") : listedName;
        if (param != null
                && (!param.text("gen").isEmpty() || !param.text("conf").isEmpty())) {
            if (!name.isEmpty()) {
                throw new MisuseException(ParameterGenerators.describe(method, index)
                        + " has a @Param with both a name and a gen or conf. Keep the name, or the others");
            }
            return declaredBy(param, method, index);
        }
        Note declared = named.get(name.isEmpty() ? method.getParameters()[index].getName() : name);
        if (declared != null) {
            String key = declared.text("name") + " "
                    + ParameterGenerators.boxOf(method, index).getName();
            if (!shared.containsKey(key)) {
                shared.put(key, declaredBy(declared, method, index));
            }
            return Objects.requireNonNull(shared.get(key));
        }
        if (!name.isEmpty()) {
            throw new MisuseException(ParameterGenerators.describe(method, index) + " uses the generator \"" + name
                    + "\", which is not declared. Add @Param(name = \"" + name + "\", gen = ...) to "
                    + type.getSimpleName());
        }
        return ParameterGenerators.byType(method, index, "@Param(gen = YourGenerator.class)");
    }

    private static Generator<?> declaredBy(Note param, Method method, int index) {
        return param.text("gen").isEmpty()
                ? LincheckGenerators.byType(param.text("conf"), method, index)
                : LincheckGenerators.of(param.text("gen"), param.text("conf"), method, index);
    }

    private static @Nullable Note among(List<Note> notes, String simpleName) {
        for (Note note : notes) {
            if (is(note, simpleName)) {
                return note;
            }
        }
        return null;
    }
}
