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

    /** The frames from a step's place outwards. */
    static List<Frame> stackOf(Step step) {
        return step.stack().subList(depthOf(step), step.stack().size());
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
        while (user < stack.size() && stack.get(user).origin() != Origin.USER) {
            user++;
        }
        return user == 0 || isPrimitive(stack.get(user - 1)) ? -1 : user - 1;
    }

    static boolean isLock(Frame frame) {
        return frame.className().startsWith("java.util.concurrent.locks.");
    }

    private static boolean isPrimitive(Frame frame) {
        String name = frame.className();
        return name.startsWith("java.util.concurrent.atomic.Atomic")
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
