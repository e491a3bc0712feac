package dev.heddle.internal.report.text;

import dev.heddle.internal.report.text.LibraryCalls.Stretch;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Step;
import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Event;
import dev.heddle.vm.internal.Frame;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Words a schedule, and folds what a reader can do without. A call into a library that no other thread interrupts becomes
 * one line, and so does a run of equal lines. Inside an interrupted one, only the steps at a switch and those in
 * {@link Conflicts} stay.
 */
final class Folding {
    /** Of the library's steps after the last switch, those up to the first write stay, and so many at most. */
    private static final int MOST_IN_TAIL = 3;

    /** So many conflicting steps of one stretch stay: those that are nearest to a switch. */
    private static final int MOST_CONFLICTS = 4;

    /** A failure may hang on any of these, wherever it happens. */
    private static final Set<Action> ALWAYS_SHOWN = EnumSet.of(
            Action.STALE_READ,
            Action.OVERTAKEN_WRITE,
            Action.TIME_OUT,
            Action.TIME_PASSES,
            Action.SLEEP,
            Action.WAKE_SPURIOUSLY,
            Action.FAIL_SPURIOUSLY,
            Action.CHOICE);

    /**
     * One line of the folded schedule.
     *
     * @param step the index of the first step that it stands for
     */
    record Line(int step, int thread, String text, @Nullable Frame place) {
        /** In place of a thread: the line is a remark across the table. */
        static final int ACROSS = -1;
    }

    private final List<Step> steps;
    private final int loopStart;
    private final int to;
    private final LibraryCalls calls;
    private final BitSet conflicts;
    private final List<Line> lines = new ArrayList<>();
    private int lastSwitch;
    private int repeats;

    private Folding(Counterexample counterexample, int from, int to) {
        steps = counterexample.steps();
        loopStart = counterexample.loopStart();
        this.to = to;
        calls = new LibraryCalls(steps, loopStart);
        conflicts = Conflicts.in(steps, calls);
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
        return Repetitions.fold(folding.lines, folding.steps, folding.loopStart);
    }

    private int foldFrom(int at) {
        Stretch stretch = calls.at(at);
        if (stretch == null) {
            addPlain(at);
            return at + 1;
        }
        int end = Math.min(stretch.to, to);
        boolean isWhole = calls.isWhole(stretch);
        if (isWhole ? !isWholeCall(at, end) : stretch.previous == null && !startsCall(at)) {
            add(new Line(at, steps.get(at).thread(), "  " + calls.textOf(stretch), calls.callerOf(stretch)));
        }
        BitSet shown = shownOf(stretch, isWhole);
        int skipped = at;
        for (int each = shown.nextSetBit(at); each >= 0 && each < end; each = shown.nextSetBit(each + 1)) {
            addSkipped(isWhole ? each : skipped, each);
            addInside(each);
            skipped = each + 1;
        }
        addSkipped(isWhole ? end : skipped, end);
        return end;
    }

    private BitSet shownOf(Stretch stretch, boolean isWhole) {
        BitSet shown = new BitSet();
        boolean inTail = stretch.from >= lastSwitch && loopStart < 0 && !isWhole && !stretch.isPreempted;
        int room = inTail ? MOST_IN_TAIL : MOST_CONFLICTS;
        boolean looksBack = stretch.isPreempted && !stretch.resumesPreempted();
        for (int i = 0; i < stretch.to - stretch.from; i++) {
            int at = looksBack ? stretch.to - 1 - i : stretch.from + i;
            Event event = Objects.requireNonNull(steps.get(at).event());
            boolean writes = StepText.writes(event);
            boolean matters =
                    (at == stretch.from && stretch.resumesPreempted()) || (conflicts.get(at) && (writes || !isWhole));
            if (ALWAYS_SHOWN.contains(event.action())
                    || (at == stretch.to - 1 && stretch.isPreempted)
                    || (matters && room-- > 0)) {
                shown.set(at);
                room = inTail && writes ? 0 : room;
            }
        }
        return shown;
    }

    /** A step inside a lock goes by the lock's method. */
    private void addInside(int at) {
        Step step = steps.get(at);
        int lock = SourcePlaces.outermostLock(step.stack());
        if (lock < 0
                || lock + 1 == step.stack().size()
                || ALWAYS_SHOWN.contains(Objects.requireNonNull(step.event()).action())) {
            addPlain(at);
        } else {
            add(new Line(
                    at,
                    step.thread(),
                    "  in " + LibraryCalls.nameOf(step.stack().get(lock), List.of(step)),
                    step.stack().get(lock + 1)));
        }
    }

    private void addSkipped(int from, int end) {
        if (end - from == 1) {
            addInside(from);
        } else if (end > from) {
            add(new Line(from, steps.get(from).thread(), "  ... " + TextFormat.count(end - from, "step"), null));
        }
    }

    /** Whether some steps are all that an operation does, so that its own line says enough. */
    private boolean isWholeCall(int from, int end) {
        return startsCall(from) && end < steps.size() && steps.get(end).type() == Step.Type.RETURN;
    }

    private boolean startsCall(int at) {
        return at > 0 && steps.get(at - 1).type() == Step.Type.CALL;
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
