package dev.heddle.history.internal.search;

import dev.heddle.history.Operation;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.Values;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One depth-first search for a linearization, after Wing and Gong, with Lowe's memoisation.
 *
 * <p>An order is extended by a matching read if there is one, and then by nothing else. Otherwise the finished calls
 * are tried, the one that ends soonest first, and last the unfinished ones.
 */
final class Search<S> {
    enum Ending {
        REACHED,
        IMPOSSIBLE,
        OUT_OF_BUDGET
    }

    private static final int NONE = -1;

    private final Specification<S> specification;
    private final Part part;
    private final Budget budget;
    private final Memo memo;
    private final boolean[] readOnly;
    private final boolean[] placed;
    private final boolean[] used;
    /** A ring of the ranks not yet placed, in the order the calls started. */
    private final int[] next;

    private final int[] previous;
    private final int head;

    private Node<S> deepest;
    private int freed = NONE;
    private List<@Nullable Object> excluded = List.of();

    Search(Specification<S> specification, Part part, Budget budget, int memoGeneration) {
        this.specification = specification;
        this.part = part;
        this.budget = budget;
        head = part.finished.length;
        readOnly = new boolean[head];
        placed = new boolean[head + 1];
        used = new boolean[part.unfinished.length];
        next = new int[head + 1];
        previous = new int[head + 1];
        memo = new Memo(memoGeneration, used, budget);
        deepest = Node.empty(specification.initialState());
        int last = head;
        for (int rank : part.byStart) {
            readOnly[rank] = specification.isReadOnly(part.finished[rank].call(), part.finished[rank].result());
            next[last] = rank;
            previous[rank] = last;
            last = rank;
        }
        next[last] = head;
        previous[head] = last;
    }

    /** Lets one call give any result but these, whatever it was seen to give. */
    void free(int rank, List<@Nullable Object> except) {
        freed = rank;
        excluded = except;
        readOnly[rank] = false;
    }

    /** Looks for an order that holds every call of a rank below the goal. Call it once. */
    Ending run(int goal) {
        Node<S> node = deepest;
        while (node.frontier < goal) {
            if (budget.isExhausted()) {
                return Ending.OUT_OF_BUDGET;
            }
            Node<S> child = nextChild(node);
            if (child != null) {
                enter(child);
                node = child;
            } else if (node.parent == null) {
                return Ending.IMPOSSIBLE;
            } else {
                leave(node);
                node = node.parent;
            }
        }
        return Ending.REACHED;
    }

    /** The order that got furthest. After a failed search, its frontier is the first impossible call. */
    Node<S> deepest() {
        return deepest;
    }

    /** What the freed call gives in the order that was reached. */
    @Nullable
    Object freedResult() {
        Node<S> node = deepest;
        while (node.rank != freed) {
            node = Objects.requireNonNull(node.parent);
        }
        Outcome<S> outcome = apply(Objects.requireNonNull(node.parent), part.finished[freed]);
        return Values.normalize(Objects.requireNonNull(outcome).result());
    }

    private @Nullable Node<S> nextChild(Node<S> node) {
        long deadline = part.finished[node.frontier].end();
        if (node.tried == Node.FRESH) {
            Node<S> read = matchingRead(node, deadline);
            if (read != null) {
                // A read changes nothing, so any order that has it later is also valid with it here.
                node.tried = Node.ALL_TRIED;
                return memo.covers(read) ? null : read;
            }
        }
        while (node.tried < Node.FINISHED_TRIED) {
            node.tried = nextWrite(node, deadline);
            Node<S> child = node.tried == Node.FINISHED_TRIED ? null : extend(node, node.tried);
            if (child != null && !memo.covers(child)) {
                return child;
            }
        }
        if (node.tried == Node.FINISHED_TRIED) {
            node.tried = Node.ALL_TRIED;
            node.waiting = unfinishedExtensions(node, deadline);
        }
        return node.waiting == null ? null : node.waiting.poll();
    }

    private @Nullable Node<S> matchingRead(Node<S> node, long deadline) {
        for (int rank = next[head]; startsBy(rank, deadline); rank = next[rank]) {
            Node<S> child = readOnly[rank] ? extend(node, rank) : null;
            if (child != null) {
                return child;
            }
        }
        return null;
    }

    private int nextWrite(Node<S> node, long deadline) {
        int lowest = Node.FINISHED_TRIED;
        for (int rank = next[head]; startsBy(rank, deadline); rank = next[rank]) {
            if (rank > node.tried && rank < lowest && !readOnly[rank]) {
                lowest = rank;
            }
        }
        return lowest;
    }

    private boolean startsBy(int rank, long deadline) {
        budget.glance();
        return rank != head && part.finished[rank].start() <= deadline;
    }

    private @Nullable Node<S> extend(Node<S> node, int rank) {
        Operation operation = part.finished[rank];
        Outcome<S> outcome = apply(node, operation);
        if (outcome == null) {
            return null;
        }
        boolean accepted = rank == freed
                ? !excluded.contains(Values.normalize(outcome.result()))
                : Values.matches(specification, operation.call(), outcome.result(), operation.result());
        return accepted ? node.thenFinished(rank, outcome.state()) : null;
    }

    /** All go into the memo before any is searched, so that "write 2" covers "write 1, write 2". */
    private @Nullable Deque<Node<S>> unfinishedExtensions(Node<S> node, long deadline) {
        memo.add(node);
        Deque<Node<S>> extensions = null;
        for (int call = 0; call < used.length && part.unfinished[call].start() <= deadline; call++) {
            budget.glance();
            // Of identical calls, the earliest unused one can stand for the rest.
            if (used[call] || (part.twin[call] >= 0 && !used[part.twin[call]])) {
                continue;
            }
            Outcome<S> outcome = apply(node, part.unfinished[call]);
            if (outcome == null || Objects.equals(outcome.state(), node.state)) {
                continue;
            }
            Node<S> child = node.thenUnfinished(call, outcome.state());
            used[call] = true;
            if (!memo.covers(child)) {
                memo.add(child);
                extensions = extensions == null ? new ArrayDeque<>() : extensions;
                extensions.add(child);
            }
            used[call] = false;
        }
        return extensions;
    }

    private @Nullable Outcome<S> apply(Node<S> node, Operation operation) {
        budget.step();
        return specification.apply(node.state, operation.call());
    }

    private void enter(Node<S> node) {
        if (node.rank == Node.NO_RANK) {
            markSpent(node, true);
            return;
        }
        placed[node.rank] = true;
        next[previous[node.rank]] = next[node.rank];
        previous[next[node.rank]] = previous[node.rank];
        while (placed[node.frontier]) {
            budget.glance();
            node.frontier++;
        }
        if (node.frontier > deepest.frontier) {
            deepest = node;
        }
    }

    private void leave(Node<S> node) {
        memo.add(node);
        node.waiting = null;
        if (node.rank == Node.NO_RANK) {
            markSpent(node, false);
            return;
        }
        placed[node.rank] = false;
        next[previous[node.rank]] = node.rank;
        previous[next[node.rank]] = node.rank;
    }

    private void markSpent(Node<S> node, boolean inOrder) {
        Spent spent = Objects.requireNonNull(node.spent);
        spent.current = inOrder;
        used[spent.call] = inOrder;
    }
}
