package dev.heddle.internal.result;

import dev.heddle.vm.internal.AccessMode;
import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Event;
import dev.heddle.vm.internal.Frame;
import java.util.ArrayList;
import java.util.List;

/** Says, of a failing run in which a read was stale, which write it missed and what would have ordered the two. */
public final class StaleReads {
    private final Counterexample found;
    private final List<Event> events = new ArrayList<>();

    private StaleReads(Counterexample found) {
        this.found = found;
        for (Step step : found.steps()) {
            if (step.event() != null) {
                events.add(step.event());
            }
        }
    }

    public static Counterexample explained(Counterexample found) {
        StaleReads run = new StaleReads(found);
        for (int at = 0; at < run.events.size(); at++) {
            Event event = run.events.get(at);
            if (event.action() == Action.STALE_READ) {
                return found.withMessage(found.message() + " " + run.explainRead(at));
            }
        }
        for (Event event : run.events) {
            if (event.action() == Action.OVERTAKEN_WRITE) {
                return found.withMessage(
                        found.message() + " " + run.describe(event, "write")
                                + " takes effect before another thread's that ran earlier. Make both volatile, or guard them with one lock.");
            }
        }
        return found;
    }

    private String describe(Event event, String what) {
        return found.threads().get(event.thread()) + "'s " + (event.mode() == null ? "" : event.mode() + " ") + what
                + " of " + event.target() + Frame.placeIn(event.stack());
    }

    private static boolean writes(Event event) {
        return event.action() == Action.WRITE
                || event.action() == Action.COMPARE_AND_SET
                || event.action() == Action.UPDATE
                || event.action() == Action.OVERTAKEN_WRITE;
    }

    /** The last write to the variable of an event before it, or -1. */
    private int writeBefore(int at) {
        int write = at - 1;
        while (write >= 0
                && !(writes(events.get(write))
                        && events.get(write).target().equals(events.get(at).target()))) {
            write--;
        }
        return write;
    }

    private String explainRead(int stale) {
        Event read = events.get(stale);
        int missed = writeBefore(stale);
        String miss = describe(read, "read") + " is stale: it misses "
                + (missed < 0
                        ? "the value " + read.after() + " that the object was made with"
                        : describe(events.get(missed), "write"))
                + ". ";
        for (int link = stale - 1; link > missed; link--) {
            int source = events.get(link).thread() == read.thread()
                            && events.get(link).mode() != null
                            && events.get(link).action() != Action.WRITE
                    ? writeBefore(link)
                    : -1;
            int writer = source < 0 ? -1 : events.get(source).thread();
            if (source >= missed
                    && source >= 0
                    && writer != read.thread()
                    && events.get(link).action() != Action.STALE_READ
                    && (missed < 0 || writer == events.get(missed).thread())) {
                String advice = source == missed
                        ? "Plain reads of one variable need not see its writes in order. Read it once, or make it volatile."
                        : explainLink(missed, source, link, stale);
                if (!advice.isEmpty()) {
                    return miss + advice;
                }
            }
        }
        for (int own = stale - 1; own >= 0 && found.loopStart() < 0; own--) {
            if (events.get(own).thread() == read.thread()
                    && writes(events.get(own))
                    && read.mode() != AccessMode.PLAIN) {
                return miss
                        + "Only volatile accesses, or a full fence between them, keep a write before a later read, as "
                        + describe(events.get(own), "write") + " would have to be.";
            }
        }
        return miss
                + (found.loopStart() >= 0 ? "A plain read may be hoisted out of a loop. " : "Nothing orders the two. ")
                + "Make the variable volatile, or guard it with a lock.";
    }

    /** The reader saw a later write of the same writer. Says which end of that link is too weak. */
    private String explainLink(int missed, int source, int link, int stale) {
        List<String> needs = new ArrayList<>();
        if (!isOrdered(source, missed, source, true)) {
            needs.add(describe(events.get(source), "write")
                    + " must be a release or volatile, or come after a release fence");
        }
        if (!isOrdered(link, link, stale, false)) {
            needs.add(describe(events.get(link), "read")
                    + " must be an acquire or volatile, or come before an acquire fence");
        }
        return needs.isEmpty()
                ? ""
                : "It had seen a later write, but for that to order anything, " + String.join("; and ", needs) + ".";
    }

    /** Whether an access, or a fence of its thread between two events, releases or else acquires. */
    private boolean isOrdered(int access, int from, int to, boolean releases) {
        boolean ordered = false;
        for (int at = Math.max(0, from); at <= to; at++) {
            Event event = events.get(at);
            AccessMode mode = event.mode();
            boolean counts = at == access
                    || (event.action() == Action.FENCE
                            && event.thread() == events.get(access).thread());
            ordered |= counts && mode != null && (releases ? mode.releases() : mode.acquires());
        }
        return ordered;
    }
}
