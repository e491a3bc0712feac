package dev.heddle.grader.internal.score;

import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.assignment.Item;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Gathers the outcomes of one submission as they come, and turns them into its grade. */
public final class Marks {
    private final List<Item> items;
    private final String doubt;
    private final Map<String, Outcome> found = new HashMap<>();
    private final List<String> notes = new ArrayList<>();

    public Marks(Assignment assignment) {
        this(assignment, "");
    }

    /** Takes the reason why what is graded may not be what the student meant, so that no loss is final; or "". */
    public Marks(Assignment assignment, String doubt) {
        items = assignment.items();
        this.doubt = doubt;
    }

    /** A later run can take a pass back, and settle a doubt by a failure. Nothing turns into a pass. */
    public void put(String id, Outcome outcome) {
        found.merge(
                id,
                outcome,
                (old, later) -> (old.status() == Status.PASSED && later.status() != Status.PASSED)
                                || (old.status() == Status.UNDECIDED && later.status() == Status.FAILED)
                        ? later
                        : old);
    }

    public void note(String note) {
        notes.add(Outcome.printable(note));
    }

    public boolean has(String id, Status status) {
        Outcome outcome = found.get(id);
        return outcome != null && outcome.status() == status;
    }

    /** Gives an outcome to every item that has none. */
    public void fill(Outcome outcome) {
        items.forEach(item -> found.putIfAbsent(item.id(), outcome));
    }

    /** Call {@link #fill} first, unless every item has its outcome. */
    public Grade grade(String name, long millis) {
        return new Grade(
                name,
                items.stream()
                        .map(item -> new Grade.Line(item, afterDoubt(afterPrerequisites(item))))
                        .toList(),
                List.copyOf(notes),
                millis);
    }

    private Outcome afterDoubt(Outcome outcome) {
        return doubt.isEmpty() || outcome.status() == Status.PASSED
                ? outcome
                : new Outcome(
                        Status.UNDECIDED,
                        doubt + " Without it: " + outcome.summary(),
                        outcome.report(),
                        outcome.warnings(),
                        outcome.gaps());
    }

    private Outcome outcomeOf(Item item) {
        return found.getOrDefault(item.id(), new Outcome(Status.UNDECIDED, "It was not checked."));
    }

    private Outcome afterPrerequisites(Item item) {
        Outcome own = outcomeOf(item);
        if (own.status() == Status.FAILED || own.status() == Status.BLOCKED) {
            return own;
        }
        Outcome outcome = own;
        for (Item needed : neededBy(item)) {
            Status status = outcomeOf(needed).status();
            String name = needed.hidden() && !item.hidden() ? "a hidden check" : "\"" + needed.title() + "\"";
            if (status == Status.FAILED || status == Status.BLOCKED) {
                return new Outcome(Status.BLOCKED, "No points without " + name + ".");
            } else if (status == Status.UNDECIDED && outcome.status() == Status.PASSED) {
                outcome = new Outcome(Status.UNDECIDED, "It holds, but needs " + name + ", which is undecided.");
            }
        }
        return outcome;
    }

    /** The item first, then all that it needs, however indirectly. Items may need each other. */
    private List<Item> neededBy(Item item) {
        List<Item> needed = new ArrayList<>(List.of(item));
        for (int i = 0; i < needed.size(); i++) {
            for (Item other : items) {
                if (needed.get(i).requires().contains(other.id()) && !needed.contains(other)) {
                    needed.add(other);
                }
            }
        }
        return needed;
    }
}
