package dev.heddle.history.internal.files;

import dev.heddle.history.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts calls in the order in which they started. */
public final class StartOrder {
    private StartOrder() {}

    /** Refuses a call that starts before the previous one of its thread has ended. */
    public static List<Operation> sort(List<Operation> operations) {
        List<Operation> sorted = new ArrayList<>(operations);
        sorted.sort(Comparator.comparingLong(Operation::start));
        requireSequentialThreads(sorted);
        return Collections.unmodifiableList(sorted);
    }

    /** Times are the only order the checker knows, so a tie within a thread would hide its program order. */
    private static void requireSequentialThreads(List<Operation> sorted) {
        Map<Integer, Operation> latest = new HashMap<>();
        for (Operation operation : sorted) {
            Operation previous = latest.get(operation.thread());
            if (previous != null && previous.end() >= operation.start()) {
                throw new IllegalArgumentException((operation.line() > 0 ? "line " + operation.line() + ": " : "")
                        + "thread " + operation.thread() + " starts a call at " + operation.start()
                        + ", but its previous call ends at " + previous.end()
                        + "; use a clock that always advances, and give overlapping calls different threads");
            }
            if (operation.isFinished()) {
                latest.put(operation.thread(), operation);
            }
        }
    }
}
