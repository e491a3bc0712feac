package dev.heddle.internal.model.search;

import dev.heddle.internal.model.harness.EventTrees;
import dev.heddle.internal.model.harness.Futures;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.PagedInts;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds strongly connected components during a depth-first search, by Gabow's algorithm. A component is <i>closed</i>
 * once all that it leads to has been searched. Its states then share one future.
 */
final class OpenComponents {
    /** The first state of each open component, times two, plus one if some move must leave the component. */
    private final IntList roots = new IntList();

    /** For each open component, the futures of the moves that have left it. */
    private final IntList gathered = new IntList();

    private final IntList open = new IntList();
    private final BitSet closed = new BitSet();
    private final PagedInts futuresOfStates = new PagedInts();
    private @Nullable EventTrees futures;

    /** Forgets all. Without a record of futures, it gathers none. */
    void reset(@Nullable EventTrees record) {
        futures = record;
        roots.truncate(0);
        gathered.truncate(0);
        open.truncate(0);
        closed.clear();
    }

    /** States come in the order of their numbers. */
    void enter(int state) {
        roots.add(2 * state);
        gathered.add(Futures.NOTHING);
        open.add(state);
    }

    boolean isClosed(int state) {
        return closed.get(state);
    }

    /** Only with a record of futures. */
    int futureOf(int closedState) {
        return futuresOfStates.get(closedState);
    }

    /** Takes a move from the innermost component to a state that has been entered. */
    @NotInlined
    void link(int target, int event, boolean optional) {
        if (closed.get(target)) {
            exit(optional);
            if (futures != null) {
                gather(futures.prefix(event, futureOf(target)));
            }
            return;
        }
        while (roots.last() >> 1 > target) {
            int exit = roots.pop() & 1;
            roots.add(roots.pop() | exit);
            gather(gathered.pop());
        }
    }

    /** Takes a move that leaves the innermost component. */
    void exit(boolean optional) {
        if (!optional) {
            roots.add(roots.pop() | 1);
        }
    }

    /** Adds to the future of the innermost component. */
    void gather(int future) {
        if (futures != null) {
            gathered.add(futures.union(gathered.pop(), future));
        }
    }

    /** Whether the innermost component begins with a state, and so is complete when the search backs out of that. */
    boolean beginsWith(int state) {
        return roots.last() >> 1 == state;
    }

    /** Whether no move has to leave the innermost component. */
    boolean isAtRest() {
        return (roots.last() & 1) == 0;
    }

    void close() {
        int root = roots.pop() >> 1;
        int future = gathered.pop();
        while (!open.isEmpty() && open.last() >= root) {
            int state = open.pop();
            closed.set(state);
            if (futures != null) {
                futuresOfStates.set(state, future);
            }
        }
    }
}
