package dev.heddle.internal.description.jcstress;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.OutcomeGrades;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.util.Lists;
import dev.heddle.vm.internal.host.ClassAnnotations;
import dev.heddle.vm.internal.host.ClassAnnotations.Note;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Makes a block of a class that is written for jcstress. */
public final class JcstressTests {
    private static final String ANNOTATIONS = "org.openjdk.jcstress.annotations.";

    private JcstressTests() {}

    public static boolean isOne(Class<?> type) {
        return find(new ClassAnnotations(type).onClass, "JCStressTest") != null;
    }

    /** Takes a class that {@link #isOne}. */
    public static BlockTest describe(Class<?> type) {
        ClassAnnotations annotations = new ClassAnnotations(type);
        boolean terminates = Objects.requireNonNull(find(annotations.onClass, "JCStressTest"))
                .text("value")
                .equals("Termination");
        List<Method> actors = methods(annotations, "Actor");
        List<Method> others = methods(annotations, terminates ? "Signal" : "Arbiter");
        if (actors.isEmpty() || others.size() > 1 || (terminates && (actors.size() > 1 || others.isEmpty()))) {
            throw new MisuseException(type.getName()
                    + (terminates
                            ? " is a termination test, so it needs one @Actor and one @Signal"
                            : " needs an @Actor, and may have one @Arbiter"));
        }
        List<Class<?>> parts = new ArrayList<>(List.of(type));
        int result = -1;
        for (Method method : Lists.plus(actors, others.isEmpty() ? actors.get(0) : others.get(0))) {
            for (Class<?> parameter : method.getParameterTypes()) {
                if (!parts.contains(parameter)) {
                    result = find(new ClassAnnotations(parameter).onClass, "State") == null ? parts.size() : result;
                    parts.add(parameter);
                }
            }
        }
        if (result < 0 && !terminates) {
            throw new MisuseException(
                    "No @Actor or @Arbiter of " + type.getName() + " takes a result, such as an II_Result. Add one");
        }
        JcstressRun run =
                new JcstressRun(parts, actors, others.isEmpty() ? null : others.get(0), terminates ? -1 : result);
        String name =
                type.getName().substring(type.getName().lastIndexOf('.') + 1).replace('$', '.');
        return new BlockTest(
                Target.lambda(run, Callable.class, "call"),
                type,
                new OutcomeGrades(name, cases(type, annotations), terminates));
    }

    private static List<Method> methods(ClassAnnotations annotations, String marker) {
        List<Method> methods = new ArrayList<>();
        for (ClassAnnotations.MethodNotes notes : annotations.onMethods) {
            if (find(notes.notes(), marker) != null) {
                notes.method().setAccessible(true);
                methods.add(notes.method());
            }
        }
        return methods;
    }

    /** Outcomes are inherited, and {@code JCStressMeta} takes them from another class. */
    private static List<OutcomeGrades.Case> cases(Class<?> type, ClassAnnotations annotations) {
        Note meta = find(annotations.onClass, "JCStressMeta");
        Class<?> from = type;
        if (meta != null) {
            try {
                from = Class.forName(meta.text("value"), false, type.getClassLoader());
            } catch (ClassNotFoundException e) {
                throw new MisuseException("The class " + meta.text("value") + ", which " + type.getName()
                        + " takes its outcomes from, is not found. Add it to the class path");
            }
        }
        List<OutcomeGrades.Case> cases = new ArrayList<>();
        for (; from != null && from != Object.class && cases.isEmpty(); from = from.getSuperclass()) {
            for (Note note : new ClassAnnotations(from).onClass) {
                for (Object outcome : note.type().equals(ANNOTATIONS + "Outcome")
                        ? List.of(note)
                        : note.type().startsWith(ANNOTATIONS + "Outcome$") ? note.list("value") : List.of()) {
                    addCases((Note) outcome, cases);
                }
            }
        }
        return cases;
    }

    private static void addCases(Note outcome, List<OutcomeGrades.Case> cases) {
        for (Object id : outcome.list("id").isEmpty() ? List.of("") : outcome.list("id")) {
            cases.add(new OutcomeGrades.Case((String) id, outcome.text("expect"), outcome.text("desc")));
        }
    }

    private static @Nullable Note find(List<Note> notes, String simpleName) {
        for (Note note : notes) {
            if (note.type().equals(ANNOTATIONS + simpleName)) {
                return note;
            }
        }
        return null;
    }
}
