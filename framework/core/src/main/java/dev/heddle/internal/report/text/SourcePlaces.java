package dev.heddle.internal.report.text;

import dev.heddle.internal.result.Step;
import dev.heddle.vm.internal.ClassNames;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Origin;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where in the source a reader should look for a step. */
public final class SourcePlaces {
    private SourcePlaces() {}

    /** The innermost frame that is more than a way to reach a variable or a lock. */
    public static @Nullable Frame of(Step step) {
        return step.stack().isEmpty() ? null : step.stack().get(depthOf(step));
    }

    /** Where a blocked thread stands: from the library's frame that the user's code called, if there is one, outwards. */
    static List<Frame> stackOf(Step step) {
        int entry = libraryEntry(step.stack());
        int top = entry >= 0 && entry + 1 < step.stack().size() ? entry : depthOf(step);
        return step.stack().subList(top, step.stack().size());
    }

    /** The call of the user's into a library in which a blocked thread stands. */
    static @Nullable Frame blockingCall(Step step) {
        int entry = libraryEntry(step.stack());
        return entry >= 0 && entry + 1 < step.stack().size() ? step.stack().get(entry) : null;
    }

    private static int depthOf(Step step) {
        List<Frame> stack = step.stack();
        int entry = libraryEntry(stack);
        if (entry >= 0 && entry + 1 < stack.size() && (step.type() == Step.Type.BLOCKED || isLock(stack.get(entry)))) {
            return entry + 1;
        }
        int depth = 0;
        while (depth + 1 < stack.size() && isPrimitive(stack.get(depth))) {
            depth++;
        }
        return depth;
    }

    /** The index of the library frame that the user's code called, unless the step is the user's or an atomic's; or -1. */
    static int libraryEntry(List<Frame> stack) {
        int user = 0;
        while (user < stack.size() && stack.get(user).origin() != Origin.USER && !isHarness(stack.get(user))) {
            user++;
        }
        boolean isPrimitive = true;
        for (Frame frame : stack.subList(0, user)) {
            isPrimitive &= isPrimitive(frame);
        }
        // A thread's own frame is no call that anybody made.
        boolean startsThread = user == stack.size() && user > 1 && isPrimitive(stack.get(user - 1));
        return isPrimitive ? -1 : startsThread ? user - 2 : user - 1;
    }

    /** The index of the frame by which a stack last passes into one of the JDK's locks, unless it calls back from there; or -1. */
    static int outermostLock(List<Frame> stack) {
        int found = -1;
        for (int i = 0; i < stack.size() && stack.get(i).origin() == Origin.JDK; i++) {
            found = isLock(stack.get(i)) ? i : found;
        }
        return found;
    }

    /** A stack without the frames by which Heddle calls the user's code, or those of an assertion library. */
    public static List<Frame> withoutHarness(List<Frame> stack) {
        int end = stack.size();
        for (int i = end - 1; i > 0 && (isHarness(stack.get(i)) || stack.get(i).origin() == Origin.JDK); i--) {
            end = isHarness(stack.get(i)) ? i : end;
        }
        int start = 0;
        for (int i = 0; i + 1 < end && stack.get(i).origin() != Origin.USER; i++) {
            start = isAssertion(stack.get(i)) ? i + 1 : start;
        }
        return stack.subList(start, end);
    }

    private static boolean isAssertion(Frame frame) {
        String name = frame.className();
        return name.startsWith("org.junit.")
                || name.startsWith("org.assertj.")
                || name.startsWith("org.hamcrest.")
                || name.startsWith("kotlin.test.");
    }

    static boolean isHarness(Frame frame) {
        return frame.className().startsWith("dev.heddle.internal.junit.")
                || frame.className().startsWith("dev.heddle.internal.description.");
    }

    static boolean isLock(Frame frame) {
        return frame.className().startsWith("java.util.concurrent.locks.");
    }

    private static boolean isPrimitive(Frame frame) {
        String name = frame.className();
        return name.startsWith("java.util.concurrent.atomic.Atomic")
                || name.startsWith("kotlinx.atomicfu.")
                || name.endsWith(".Unsafe")
                || name.startsWith("java.lang.")
                || name.startsWith("dev.heddle.vm.");
    }

    /** As a stack trace has it, without the package and the enclosing classes. */
    public static String brief(Frame frame) {
        return ClassNames.simple(frame.className()) + "." + frame.method() + fileAndLine(frame);
    }

    static String fileAndLine(Frame frame) {
        return "(" + (frame.file() == null ? "Unknown Source" : frame.file())
                + (frame.line() > 0 ? ":" + frame.line() : "") + ")";
    }
}
