package dev.heddle.internal.report.text;

import dev.heddle.internal.report.text.Folding.Line;
import dev.heddle.internal.result.Step;
import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.Event;
import java.util.ArrayList;
import java.util.List;

/** Shortens a long schedule in which the same lines of code come again and again, by one thread or by many in turn. */
final class Repetitions {
    /** A schedule of up to so many lines is left as it is. */
    private static final int SHORT = 24;

    private static final int LONGEST_ROUND = 16;

    /** The first two rounds stay, and the last. */
    private static final int ROUNDS_KEPT = 3;

    private static final int LEAST_SAVED = 3;

    private Repetitions() {}

    static List<Line> fold(List<Line> lines, List<Step> steps, int loopStart) {
        if (lines.size() <= SHORT) {
            return lines;
        }
        List<String> kinds = new ArrayList<>();
        for (Line line : lines) {
            kinds.add(kindOf(line, steps.get(line.step())) + (line.step() < loopStart));
        }
        List<Line> kept = new ArrayList<>();
        for (int at = 0; at < lines.size(); ) {
            int length = 1;
            while (length <= LONGEST_ROUND && (rounds(kinds, at, length) - ROUNDS_KEPT) * length < LEAST_SAVED) {
                length++;
            }
            if (length > LONGEST_ROUND) {
                kept.add(lines.get(at++));
                continue;
            }
            int gap = at + (ROUNDS_KEPT - 1) * length;
            int last = at + (rounds(kinds, at, length) - 1) * length;
            kept.addAll(lines.subList(at, gap));
            kept.add(new Line(
                    lines.get(gap).step(),
                    Line.ACROSS,
                    TextFormat.count(last - gap, "more line") + " like these",
                    null));
            kept.addAll(lines.subList(last, last + length));
            at = last + length;
        }
        return kept;
    }

    private static int rounds(List<String> kinds, int from, int length) {
        int end = from + length;
        while (end < kinds.size() && kinds.get(end).equals(kinds.get(end - length))) {
            end++;
        }
        return (Math.min(end, kinds.size()) - from) / length;
    }

    /** Lines of a kind differ only in their thread and their values. One that explains a failure is of no other's kind. */
    private static String kindOf(Line line, Step step) {
        Event event = step.event();
        if (event != null && (StepText.lags(event) || step.type() == Step.Type.RACE)) {
            return "step " + line.step();
        }
        return line.place() == null
                ? line.text().replaceAll("[\\d,]+", "")
                : line.place() + " " + (event == null ? step.type() : event.action());
    }
}
