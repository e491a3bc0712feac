package dev.heddle.history.internal.search;

import dev.heddle.history.Operation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A valid order of some calls: its last call, the order before that, and how far the search below it has got. */
final class Node<S> {
    static final int FRESH = -1;
    static final int FINISHED_TRIED = Integer.MAX_VALUE - 1;
    static final int ALL_TRIED = Integer.MAX_VALUE;
    static final int NO_RANK = -1;

    final @Nullable Node<S> parent;
    /** The last call's rank, or {@link #NO_RANK} for the empty order and for an unfinished call. */
    final int rank;

    final S state;
    final @Nullable Spent spent;
    /** Together a 128-bit hash of the set of finished calls in the order. */
    final long high;

    final long low;

    /** The lowest rank that is not in the order. Only calls that started before that call's end can come next. */
    int frontier;
    /** The highest rank tried as the next call. */
    int tried = FRESH;

    boolean remembered;
    /** The extensions by an unfinished call that are still to be searched. */
    @Nullable
    Deque<Node<S>> waiting;

    private Node(@Nullable Node<S> parent, int rank, S state, @Nullable Spent spent, long high, long low) {
        this.parent = parent;
        this.rank = rank;
        this.state = state;
        this.spent = spent;
        this.high = high;
        this.low = low;
        this.frontier = parent == null ? 0 : parent.frontier;
    }

    static <S> Node<S> empty(S state) {
        return new Node<>(null, NO_RANK, state, null, 0, 0);
    }

    Node<S> thenFinished(int next, S after) {
        return new Node<>(this, next, after, spent, high ^ scramble(2L * next + 1), low ^ scramble(2L * next + 2));
    }

    Node<S> thenUnfinished(int call, S after) {
        return new Node<>(this, NO_RANK, after, new Spent(call, spent), high, low);
    }

    List<Operation> order(Part part) {
        List<Operation> order = new ArrayList<>();
        for (Node<S> node = this; node.parent != null; node = node.parent) {
            order.add(
                    node.rank == NO_RANK
                            ? part.unfinished[Objects.requireNonNull(node.spent).call]
                            : part.finished[node.rank]);
        }
        Collections.reverse(order);
        return Collections.unmodifiableList(order);
    }

    /** The SplitMix64 generator's output at a position. */
    private static long scramble(long position) {
        long bits = position * 0x9E3779B97F4A7C15L;
        bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
        bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
        return bits ^ (bits >>> 31);
    }
}
