package dev.heddle.grader.internal.score;

import dev.heddle.Verdict;
import dev.heddle.grader.internal.assignment.Item;
import dev.heddle.grader.internal.assignment.Rules;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/** The grade of one submission. */
public record Grade(String name, List<Line> lines, List<String> notes, long millis) {
    /** An item, and how it ended once prerequisites are counted. */
    public record Line(Item item, Outcome outcome) {
        public Status status() {
            return outcome.status();
        }

        public int earned() {
            return status() == Status.PASSED ? item.points() : 0;
        }
    }

    public int earned() {
        return lines.stream().mapToInt(Line::earned).sum();
    }

    public int possible() {
        return lines.stream().mapToInt(line -> line.item().points()).sum();
    }

    /** The points that the teacher has yet to give or withhold. */
    public int undecided() {
        return lines.stream()
                .filter(line -> line.status() == Status.UNDECIDED)
                .mapToInt(line -> line.item().points())
                .sum();
    }

    public boolean needsReview() {
        return lines.stream().anyMatch(line -> line.status() == Status.UNDECIDED);
    }

    /** Never verified: a grade does not say how much of each search was complete. */
    public Verdict verdict() {
        return needsReview()
                ? Verdict.UNDECIDED
                : lines.stream().allMatch(line -> line.status() == Status.PASSED) ? Verdict.PASSED : Verdict.VIOLATED;
    }

    /** What the student may see. */
    public Grade visible() {
        return new Grade(
                name, lines.stream().filter(line -> !line.item().hidden()).toList(), notes, millis);
    }

    /** For formats that students see and that must add up: hidden checks keep their points, and lose all else. */
    public Grade masked() {
        List<Line> masked = new ArrayList<>();
        int hidden = 0;
        for (Line line : lines) {
            if (line.item().hidden()) {
                String title = "Hidden check " + ++hidden;
                masked.add(new Line(
                        new Item(title, title, Item.VERDICT, line.item().points(), List.of(), true),
                        new Outcome(line.status(), "The details are hidden.")));
            } else {
                masked.add(line);
            }
        }
        return new Grade(name, masked, notes, millis);
    }

    /** In a line: what is undecided, or else what failed first; "" if all passed. */
    public String firstProblem() {
        Status worst = needsReview()
                ? Status.UNDECIDED
                : lines.stream().anyMatch(line -> line.status() == Status.FAILED) ? Status.FAILED : Status.BLOCKED;
        return lines.stream()
                .filter(line -> line.status() == worst)
                // The rules are undecided or blocked only because something else is, which says why.
                .min(Comparator.comparing(
                        line -> worst != Status.FAILED && line.item().id().equals(Rules.ID)))
                .map(line -> line.outcome()
                        .summary()
                        .lines()
                        .limit(2)
                        .collect(Collectors.joining(" "))
                        .replaceFirst("(?<=^.{200}).+", "..."))
                .orElse("");
    }

    /** Such as "7 of 10", with any points that are still open. */
    public String score() {
        return earned() + " of " + possible()
                + (needsReview() ? ", with " + undecided() + " undecided: NEEDS REVIEW" : "");
    }
}
