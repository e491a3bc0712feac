package dev.heddle.internal.annotations;

import dev.heddle.Generator;
import dev.heddle.MisuseException;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.vm.internal.host.ClassAnnotations;
import dev.heddle.vm.internal.host.ClassAnnotations.MethodNotes;
import dev.heddle.vm.internal.host.ClassAnnotations.Note;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads Lincheck's {@code @Operation} and {@code @Param}, by name, so that Lincheck need not be on the class path. */
final class LincheckAnnotations {
    private static final List<String> PACKAGES =
            List.of("org.jetbrains.lincheck.datastructures.", "org.jetbrains.kotlinx.lincheck.annotations.");

    private final Class<?> type;
    private final Map<String, Note> named = new HashMap<>();

    LincheckAnnotations(Class<?> type, List<ClassAnnotations> hierarchy) {
        this.type = type;
        for (ClassAnnotations annotations : hierarchy) {
            for (Note note : annotations.onClass) {
                if (is(note, "Param")) {
                    named.putIfAbsent(note.text("name"), note);
                } else if (is(note, "Param$Params") || is(note, "Param$Container")) {
                    for (Object each : note.list("value")) {
                        named.putIfAbsent(((Note) each).text("name"), (Note) each);
                    }
                }
            }
        }
    }

    static boolean is(Note note, String simpleName) {
        for (String prefix : PACKAGES) {
            if (note.type().equals(prefix + simpleName)) {
                return true;
            }
        }
        return false;
    }

    OperationDeclaration operation(MethodNotes notes, Note note) {
        Method method = notes.method();
        List<?> names = note.list("params");
        if (!names.isEmpty() && names.size() != method.getParameterCount()) {
            throw new MisuseException("@Operation on " + AnnotatedClass.nameOf(method) + " lists " + names.size()
                    + " params, but the method has " + method.getParameterCount() + ". List one name for each");
        }
        List<Generator<?>> generators = new ArrayList<>();
        for (int i = 0; i < method.getParameterCount(); i++) {
            generators.add(
                    generator(method, i, notes.parameters().get(i), names.isEmpty() ? "" : (String) names.get(i)));
        }
        return new OperationDeclaration(
                method.getName(),
                AnnotatedClass.targetOf(method),
                generators,
                note.text("nonParallelGroup"),
                note.flag("runOnce"),
                note.flag("blocking"),
                AnnotatedClass.expected(method, note.list("handleExceptionsAsResult")));
    }

    private Generator<?> generator(Method method, int index, List<Note> notes, String listedName) {
        Note param = paramAmong(notes);
        if (param != null && !param.text("gen").isEmpty()) {
            return LincheckGenerators.of(param.text("gen"), param.text("conf"), method, index);
        }
        String name = param != null ? param.text("name") : listedName;
        Note declared = named.get(name.isEmpty() ? method.getParameters()[index].getName() : name);
        if (declared != null) {
            return LincheckGenerators.of(declared.text("gen"), declared.text("conf"), method, index);
        }
        if (!name.isEmpty()) {
            throw new MisuseException(ParameterGenerators.describe(method, index) + " uses the generator \"" + name
                    + "\", which is not declared. Add @Param(name = \"" + name + "\", gen = ...) to "
                    + type.getSimpleName());
        }
        return ParameterGenerators.byType(method, index, "@Param(gen = YourGenerator.class)");
    }

    private static @Nullable Note paramAmong(List<Note> notes) {
        for (Note note : notes) {
            if (is(note, "Param")) {
                return note;
            }
        }
        return null;
    }
}
