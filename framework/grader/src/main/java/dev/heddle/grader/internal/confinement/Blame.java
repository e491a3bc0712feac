package dev.heddle.grader.internal.confinement;

import dev.heddle.grader.internal.assembly.Build;
import dev.heddle.grader.internal.compile.ClassFacts;
import dev.heddle.vm.internal.ClassNames;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmMethod;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Says who answers for what a thread is doing. Stacks have the innermost frame first. */
public final class Blame {
    private final Build build;

    /** The classes of the JDK and of libraries whose methods the subject has as its own. */
    private final Set<String> inherited = new HashSet<>();

    Blame(Build build, ClassLoader loader) {
        this.build = build;
        String parent = build.className();
        for (byte[] bytes = build.submitted().get(parent);
                bytes != null;
                bytes = build.submitted().get(parent)) {
            parent = ClassFacts.of(bytes).parents.get(0).replace('/', '.');
        }
        try {
            for (Class<?> type = loader.loadClass(parent);
                    type != Object.class && !build.teachers().containsKey(parent);
                    type = type.getSuperclass()) {
                inherited.add(type.getName());
            }
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException("The subject was compiled against its superclass", e);
        }
    }

    /**
     * Whether it is the submission's doing, directly or through the JDK or a library. What a provided class does is not,
     * up to where it calls the submission back, and neither is initialising a class.
     */
    boolean isSubmissions(List<VmMethod> callers) {
        boolean inInherited = false;
        boolean inTeachers = false;
        for (VmMethod method : callers) {
            String author = authorOf(method.owner);
            if (build.submitted().containsKey(author)) {
                return !inTeachers && callers.stream().noneMatch(MachineCopy::isGuard);
            }
            inTeachers |= build.teachers().containsKey(author);
            inInherited |= !inTeachers && inherited.contains(author);
        }
        return inInherited;
    }

    /** A method reference has no line of its own, and belongs to the class that made it. */
    private static String authorOf(VmClass type) {
        int lambda = type.name.indexOf("$$Lambda");
        return lambda < 0 ? type.name : type.name.substring(0, lambda);
    }

    /** The JDK method that was called from outside the JDK, if the thread is inside one. */
    static Optional<Frame> jdkEntry(List<Frame> stack) {
        return stack.stream().takeWhile(frame -> frame.origin() == Origin.JDK).reduce((inner, outer) -> outer);
    }

    /** The method of the JDK or of a library that the submission called, if the thread is inside one. */
    static Optional<Frame> entry(List<Frame> stack) {
        return stack.stream().takeWhile(frame -> frame.origin() != Origin.USER).reduce((inner, outer) -> outer);
    }

    /** The line that answers for a stack, or the subject's name where it runs only what it inherits. */
    String culprit(List<Frame> stack) {
        return place(build, stack).orElse(ClassNames.simple(build.className()));
    }

    /** The submission's innermost line, as {@code MyLock.java:12}. */
    public static Optional<String> place(Build build, List<Frame> stack) {
        return stack.stream()
                .filter(frame -> build.submitted().containsKey(frame.className()) && frame.line() > 0)
                .findFirst()
                .map(frame -> frame.file() + ":" + frame.line());
    }
}
