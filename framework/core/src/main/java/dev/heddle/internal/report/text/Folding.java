package dev.heddle.internal.report.text;

import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Step;
import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.ClassNames;
import dev.heddle.vm.internal.Event;
import dev.heddle.vm.internal.Frame;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Words a schedule, and folds what a reader can do without. A call into a library that no other thread interrupts becomes
 * one line, and so does a run of equal lines. Inside an interrupted one, only the steps near a switch and those that meet
 * another thread's stay.
 */
final class Folding {
    /** Of the library's steps after the last switch, those up to the first write stay, and so many at most. */
    private static final int MOST_IN_TAIL = 3;

    /**
     * One line of the folded schedule.
     *
     * @param step the index of the first step that it stands for
     */
    record Line(int step, int thread, String text, @Nullable Frame place) {}

    private final List<Step> steps;
    private final int loopStart;
    private final int to;
    private final Conflicts conflicts;
    private final List<Line> lines = new ArrayList<>();
    private int lastSwitch;
    private int repeats;

    private Folding(Counterexample counterexample, int from, int to) {
        steps = counterexample.steps();
        loopStart = counterexample.loopStart();
        this.to = to;
        conflicts = new Conflicts(steps.subList(from, to));
        for (int at = from + 1; at < to; at++) {
            lastSwitch = steps.get(at).thread() != steps.get(at - 1).thread() ? at : lastSwitch;
        }
    }

    /** The lines for the steps from one index up to another. */
    static List<Line> fold(Counterexample counterexample, int from, int to) {
        Folding folding = new Folding(counterexample, from, to);
        for (int at = from; at < to; ) {
            at = folding.foldFrom(at);
        }
        return folding.lines;
    }

    private int foldFrom(int at) {
        Step step = steps.get(at);
        int entry = step.type() == Step.Type.EVENT ? SourcePlaces.libraryEntry(step.stack()) : -1;
        if (entry < 0) {
            addPlain(at);
            return at + 1;
        }
        int end = at + 1;
        while (end < to && end != loopStart && isSameLibraryCall(step, steps.get(end))) {
            end++;
        }
        Frame called = step.stack().get(entry);
        boolean resumes = isSameLibraryCall(step, neighbour(at, -1));
        Step next = neighbour(end - 1, 1);
        boolean pauses = next == null || isSameLibraryCall(step, next);
        if (!SourcePlaces.isLock(called) && (resumes || pauses)) {
            addThinned(at, end, resumes, pauses);
            return end;
        }
        if (!isWholeCall(at, end) && !resumes) {
            String text = "  " + ClassNames.simple(called.className()) + "." + called.method() + "()";
            add(new Line(
                    at,
                    step.thread(),
                    text,
                    entry + 1 < step.stack().size() ? step.stack().get(entry + 1) : null));
        } else if (resumes) {
            add(new Line(at, step.thread(), "  goes on in " + called.method() + "()", SourcePlaces.of(step)));
        }
        for (int each = at; each < end && !SourcePlaces.isLock(called); each++) {
            Event event = steps.get(each).event();
            if (event != null
                    && (StepText.lags(event) || (StepText.writes(event) && conflicts.meetsAnotherThread(event)))) {
                addPlain(each);
            }
        }
        return end;
    }

    private void addThinned(int from, int end, boolean resumes, boolean pauses) {
        boolean inTail = from >= lastSwitch && loopStart < 0 && resumes && !pauses;
        int room = inTail ? MOST_IN_TAIL : Integer.MAX_VALUE;
        int skipped = from;
        for (int at = from; at < end; at++) {
            Event event = steps.get(at).event();
            boolean matters = (at == from && resumes)
                    || (at == end - 1 && pauses)
                    || (event != null && conflicts.meetsAnotherThread(event));
            if ((event != null && StepText.lags(event)) || (matters && room-- > 0)) {
                addSkipped(skipped, at);
                addPlain(at);
                skipped = at + 1;
                room = inTail && event != null && StepText.writes(event) ? 0 : room;
            }
        }
        addSkipped(skipped, end);
    }

    private void addSkipped(int from, int end) {
        if (end - from == 1) {
            addPlain(from);
        } else if (end > from) {
            add(new Line(from, steps.get(from).thread(), "  ... " + TextFormat.count(end - from, "step"), null));
        }
    }

    /** Whether some steps are all that an operation does, so that its own line says enough. */
    private boolean isWholeCall(int from, int end) {
        return from > 0
                && end < steps.size()
                && steps.get(from - 1).type() == Step.Type.CALL
                && steps.get(end).type() == Step.Type.RETURN;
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
        if (other == null || other.thread() != step.thread() || other.type() != Step.Type.EVENT) {
            return false;
        }
        int entry = SourcePlaces.libraryEntry(step.stack());
        int otherEntry = SourcePlaces.libraryEntry(other.stack());
        return entry >= 0
                && otherEntry >= 0
                && callPath(step.stack(), entry).equals(callPath(other.stack(), otherEntry));
    }

    private static String callPath(List<Frame> stack, int entry) {
        return stack.get(entry).className() + stack.get(entry).method() + stack.subList(entry + 1, stack.size());
    }

    private void addPlain(int at) {
        Step step = steps.get(at);
        if (step.type() != Step.Type.RETURN) {
            String indent = step.type() == Step.Type.CALL ? "" : "  ";
            add(new Line(at, step.thread(), indent + StepText.of(step), SourcePlaces.of(step)));
            return;
        }
        Line last = lines.isEmpty() ? null : lines.get(lines.size() - 1);
        boolean isVoid = step.text().equals("void");
        if (last != null
                && last.thread() == step.thread()
                && steps.get(last.step()).type() == Step.Type.CALL
                && (last.step() < loopStart) == (at < loopStart)) {
            lines.set(
                    lines.size() - 1,
                    new Line(at, step.thread(), last.text() + (isVoid ? ": done" : ": " + step.text()), null));
        } else {
            add(new Line(at, step.thread(), "  " + StepText.of(step), null));
        }
    }

    private void add(Line line) {
        Line last = lines.isEmpty() ? null : lines.get(lines.size() - 1);
        boolean repeated = last != null
                && (last.step() < loopStart) == (line.step() < loopStart)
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
}
