package dev.heddle.grader.internal.confinement;

import dev.heddle.grader.internal.assembly.Build;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Origin;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Says which line of a submission answers for what a thread is doing. Stacks have the innermost frame first. */
public final class Blame {
    private final Build build;

    public Blame(Build build) {
        this.build = build;
    }

    /** The submission's innermost frame, or null if it has none. Initialising a class is never held against it. */
    @Nullable
    Frame culprit(List<Frame> stack) {
        return stack.stream().anyMatch(MachineCopy::isGuard)
                ? null
                : stack.stream()
                        .filter(frame -> build.submitted().containsKey(frame.className()))
                        .findFirst()
                        .orElse(null);
    }

    /** Whether the teacher's own code is at work, such as a provided register that is built on a lock. */
    boolean isTeachers(List<Frame> stack) {
        return stack.stream()
                .filter(frame -> frame.origin() != Origin.JDK)
                .findFirst()
                .filter(frame -> build.teachers().containsKey(frame.className()))
                .isPresent();
    }

    /** The JDK method that the submission called, if it is inside one. */
    static Optional<Frame> entry(List<Frame> stack) {
        return stack.stream().takeWhile(frame -> frame.origin() == Origin.JDK).reduce((inner, outer) -> outer);
    }

    /** As {@code MyLock.java:12}, or "" if the stack has no line of the submission. */
    public String place(List<Frame> stack) {
        Frame frame = culprit(stack);
        return frame == null ? "" : frame.file() + ":" + frame.line();
    }
}
