package dev.heddle.internal.report;

import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Step;
import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.trace.Action;
import dev.heddle.vm.internal.trace.Event;
import dev.heddle.vm.internal.trace.Names;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Words a schedule, and folds what a reader can do without: a call into a library that no other thread interrupts becomes
 * one line, and so does a run of equal lines.
 */
final class Folding {
    /**
     * One line of the folded schedule.
     *
     * @param step the index of the first step that it stands for
     */
    record Line(int step, int thread, String text, @Nullable Frame place) {}

    private final List<Step> steps;
    private final int loopStart;
    private final List<Line> lines = new ArrayList<>();
    private int repeats;

    private Folding(Counterexample counterexample) {
        steps = counterexample.steps();
        loopStart = counterexample.loopStart();
    }

    /** The lines for the steps from one index up to another. */
    static List<Line> fold(Counterexample counterexample, int from, int to) {
        Folding folding = new Folding(counterexample);
        for (int at = from; at < to; ) {
            at = folding.foldFrom(at, to);
        }
        return folding.lines;
    }

    private int foldFrom(int at, int to) {
        Step step = steps.get(at);
        Event event = step.event();
        if (step.type() != Step.Type.EVENT || event == null) {
            addPlain(at, step);
            return at + 1;
        }
        int end = at + 1;
        while (end < to && end != loopStart && isSameLibraryCall(step, steps.get(end))) {
            end++;
        }
        int entry = libraryEntry(step.stack());
        boolean interrupted =
                isSameLibraryCall(step, neighbour(at, -1)) || isSameLibraryCall(step, neighbour(end - 1, 1));
        if (entry < 0 || (interrupted && !isLock(step.stack().get(entry)))) {
            for (int each = at; each < end; each++) {
                addPlain(each, steps.get(each));
            }
        } else if (!isWholeCall(at, end)) {
            Frame called = step.stack().get(entry);
            String text = "  " + Names.simpleName(called.className()) + "." + called.method() + "()";
            add(new Line(
                    at,
                    step.thread(),
                    text,
                    entry + 1 < step.stack().size() ? step.stack().get(entry + 1) : null));
        }
        return end;
    }

    /** Whether some steps are all that an operation does, so that its own line says enough. */
    private boolean isWholeCall(int from, int to) {
        return from > 0
                && to < steps.size()
                && steps.get(from - 1).type() == Step.Type.CALL
                && steps.get(to).type() == Step.Type.RETURN;
    }

    /** The same thread's step before or after one. */
    private @Nullable Step neighbour(int at, int direction) {
        for (int i = at + direction; i >= 0 && i < steps.size(); i += direction) {
            if (steps.get(i).thread() == steps.get(at).thread()) {
                return steps.get(i);
            }
        }
        return null;
    }

    private static boolean isSameLibraryCall(Step step, @Nullable Step other) {
        if (other == null || other.thread() != step.thread() || other.event() == null) {
            return false;
        }
        int entry = libraryEntry(step.stack());
        int otherEntry = libraryEntry(other.stack());
        return entry >= 0
                && otherEntry >= 0
                && callPath(step.stack(), entry).equals(callPath(other.stack(), otherEntry));
    }

    private static String callPath(List<Frame> stack, int entry) {
        return stack.get(entry).className() + stack.get(entry).method() + stack.subList(entry + 1, stack.size());
    }

    /** The index of the library frame that the user's code called, unless the step is the user's or an atomic's; or -1. */
    private static int libraryEntry(List<Frame> stack) {
        int user = 0;
        while (user < stack.size() && stack.get(user).origin() != Origin.USER) {
            user++;
        }
        return user == 0 || isPrimitive(stack.get(user - 1)) ? -1 : user - 1;
    }

    private static boolean isLock(Frame frame) {
        return frame.className().startsWith("java.util.concurrent.locks.");
    }

    private static boolean isPrimitive(Frame frame) {
        String name = frame.className();
        return name.startsWith("java.util.concurrent.atomic.Atomic")
                || name.endsWith(".Unsafe")
                || name.startsWith("java.lang.");
    }

    /** The innermost frame that is more than a way to reach a variable. */
    private static @Nullable Frame placeOf(Step step) {
        for (Frame frame : step.stack()) {
            if (step.type() == Step.Type.BLOCKED ? frame.origin() == Origin.USER : !isPrimitive(frame)) {
                return frame;
            }
        }
        return step.stack().isEmpty() ? null : step.stack().get(step.stack().size() - 1);
    }

    private void addPlain(int at, Step step) {
        Event event = step.event();
        Line last = lines.isEmpty() ? null : lines.get(lines.size() - 1);
        if (step.type() == Step.Type.RETURN) {
            boolean isVoid = step.text().equals("void");
            if (last != null
                    && last.thread() == step.thread()
                    && steps.get(last.step()).type() == Step.Type.CALL) {
                lines.set(
                        lines.size() - 1,
                        new Line(at, step.thread(), last.text() + (isVoid ? "" : ": " + step.text()), null));
            } else {
                add(new Line(at, step.thread(), isVoid ? "  returns" : "  returns " + step.text(), null));
            }
        } else if (event != null) {
            add(new Line(
                    at,
                    step.thread(),
                    step.type() == Step.Type.RACE ? "  is about to " + describe(event) : "  " + describe(event),
                    placeOf(step)));
        } else {
            add(new Line(at, step.thread(), (step.type() == Step.Type.CALL ? "" : "  ") + step.text(), placeOf(step)));
        }
    }

    private void add(Line line) {
        Line last = lines.isEmpty() ? null : lines.get(lines.size() - 1);
        boolean repeated = last != null
                && line.step() != loopStart
                && last.thread() == line.thread()
                && line.place() != null
                && last.text().equals(line.text() + suffix())
                && String.valueOf(last.place()).equals(String.valueOf(line.place()));
        repeats = repeated ? repeats + 1 : 0;
        if (last != null && repeated) {
            lines.set(lines.size() - 1, new Line(last.step(), line.thread(), line.text() + suffix(), line.place()));
        } else {
            lines.add(line);
        }
    }

    private String suffix() {
        return repeats == 0 ? "" : " (" + (repeats + 1) + " times)";
    }

    static String describe(Event event) {
        String target = event.target();
        Action action = event.action();
        return switch (action) {
            case READ -> "read " + target + ": " + event.before();
            case WRITE -> "write " + target + " = " + event.after();
            case COMPARE_AND_SET -> "CAS " + target + ": " + event.before() + " -> " + event.after();
            case FAILED_COMPARE_AND_SET -> "CAS " + target + " fails, finding " + event.before();
            case UPDATE -> "update " + target + ": " + event.before() + " -> " + event.after();
            case ENTER -> "enter the monitor of " + target;
            case EXIT -> "leave the monitor of " + target;
            case WAIT -> "wait on " + target;
            case NOTIFY -> "notify on " + target;
            case NOTIFY_ALL -> "notifyAll on " + target;
            case UNPARK -> "unpark " + target;
            case WAKE -> "wake up";
            case WAKE_SPURIOUSLY -> "wake up spuriously";
            case TIME_OUT -> "time out";
            case INTERRUPT -> "interrupt " + target;
            case START -> "start " + target;
            case JOIN -> "join " + target;
            case CHOICE -> target;
        };
    }
}
