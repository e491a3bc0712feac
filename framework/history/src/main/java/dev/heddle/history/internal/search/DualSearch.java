package dev.heddle.history.internal.search;

import dev.heddle.history.Operation;
import dev.heddle.history.Specification;
import dev.heddle.history.internal.Values;
import dev.heddle.history.internal.dual.Dual;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * One depth-first search for an order in which calls may meet. It takes the finished calls in the order they ended, and
 * makes steps only until the next of them has ended, as Lowe's just-in-time linearization does. A finished call's seat is
 * its rank, and the seats of the unfinished ones follow.
 */
final class DualSearch<S> {
    private static final int NONE = -1;

    /**
     * All that decides how an order can go on.
     *
     * @param frontier the lowest rank that has not ended
     * @param ended the seats past the frontier that have
     * @param freedResult empty until the freed call has ended
     */
    private record Position<S>(
            int frontier, S state, Set<Integer> waiting, Set<Integer> ended, List<@Nullable Object> freedResult) {}

    /** A position, the step that led to it, and how far the search below it has got. */
    private static final class Visit<S> {
        final Position<S> position;
        final @Nullable Visit<S> parent;
        final Set<Integer> endedByStep;
        int tried;
        Iterator<Visit<S>> children = Collections.emptyIterator();

        Visit(Position<S> position, @Nullable Visit<S> parent, Set<Integer> endedByStep) {
            this.position = position;
            this.parent = parent;
            this.endedByStep = endedByStep;
        }
    }

    private final Specification<?> specification;
    private final Dual<S> dual;
    private final Part part;
    private final Budget budget;
    private final Set<Position<S>> seen = new HashSet<>();

    /** By frontier, the ranks of the calls that are under way when that one ends, lowest first. */
    private final List<List<Integer>> overlapping = new ArrayList<>();

    private int started;
    private int freed = NONE;
    private int binding;
    private Visit<S> deepest;
    private @Nullable Visit<S> current;

    DualSearch(Specification<?> specification, Dual<S> dual, Part part, Budget budget) {
        this.specification = specification;
        this.dual = dual;
        this.part = part;
        this.budget = budget;
        deepest = new Visit<>(new Position<>(0, dual.initialState(), Set.of(), Set.of(), List.of()), null, Set.of());
        current = deepest;
        binding = part.finished.length;
    }

    /** Takes the calls from a rank on as unfinished, whatever they were seen to give. */
    void bindBelow(int rank) {
        binding = rank;
    }

    /** As {@link #bindBelow}, and keeps what the call of that rank gives. */
    void free(int rank) {
        bindBelow(rank);
        freed = rank;
    }

    /** Looks for an order that holds every call of a rank below the goal. After it has found one, it looks for the next. */
    Search.Ending run(int goal) {
        while (current != null) {
            Visit<S> visit = current;
            if (visit.position.frontier() >= goal) {
                deepest = visit;
                current = visit.parent;
                return Search.Ending.REACHED;
            }
            if (budget.isExhausted()) {
                return Search.Ending.OUT_OF_BUDGET;
            }
            deepest = visit.position.frontier() > deepest.position.frontier() ? visit : deepest;
            if (visit.children.hasNext()) {
                Visit<S> child = visit.children.next();
                current = seen.add(child.position) ? child : visit;
            } else {
                int seat = nextSeat(visit);
                visit.children =
                        seat == NONE ? visit.children : childrenOf(visit, seat).iterator();
                current = seat == NONE ? visit.parent : visit;
            }
        }
        return Search.Ending.IMPOSSIBLE;
    }

    /** After a failed search, the rank of the first impossible call. */
    int frontier() {
        return deepest.position.frontier();
    }

    @Nullable
    Object freedResult() {
        return deepest.position.freedResult().get(0);
    }

    /** The calls of the order that got furthest, as they ended. Those of one meeting are adjacent. */
    List<Operation> order() {
        List<Operation> order = new ArrayList<>();
        for (Visit<S> visit = deepest; visit != null; visit = visit.parent) {
            for (int seat : new TreeSet<>(visit.endedByStep).descendingSet()) {
                order.add(operationAt(seat));
            }
        }
        Collections.reverse(order);
        return Collections.unmodifiableList(order);
    }

    private int nextSeat(Visit<S> visit) {
        int frontier = visit.position.frontier();
        List<Integer> ranks = overlappingAt(frontier);
        int index = visit.tried++;
        if (index < ranks.size()) {
            return ranks.get(index);
        }
        int unfinished = index - ranks.size();
        return unfinished < part.unfinished.length
                        && part.unfinished[unfinished].start() <= part.finished[frontier].end()
                ? part.finished.length + unfinished
                : NONE;
    }

    private List<Integer> overlappingAt(int frontier) {
        while (overlapping.size() <= frontier) {
            int next = overlapping.size();
            List<Integer> ranks = new ArrayList<>(next == 0 ? List.of() : overlapping.get(next - 1));
            ranks.remove(Integer.valueOf(next - 1));
            for (;
                    started < part.byStart.length
                            && part.finished[part.byStart[started]].start() <= part.finished[next].end();
                    started++) {
                ranks.add(part.byStart[started]);
            }
            ranks.forEach(rank -> budget.glance());
            Collections.sort(ranks);
            overlapping.add(ranks);
        }
        return overlapping.get(frontier);
    }

    private List<Visit<S>> childrenOf(Visit<S> visit, int seat) {
        Position<S> at = visit.position;
        budget.glance();
        boolean waits = at.waiting().contains(seat);
        if (at.ended().contains(seat) || (!waits && hasUnusedTwin(at, seat))) {
            return List.of();
        }
        Operation operation = operationAt(seat);
        List<Dual.Step<S>> steps = new ArrayList<>(
                waits
                        ? dual.timeOut(at.state(), seat, operation.call())
                        : dual.begin(at.state(), seat, operation.call()));
        if (seat != freed) {
            steps.addAll(dual.interrupt(at.state(), seat, operation.call()));
        }
        List<Visit<S>> children = new ArrayList<>();
        for (Dual.Step<S> step : steps) {
            if (fits(step, seat)) {
                children.add(
                        new Visit<>(after(at, seat, step), visit, step.results().keySet()));
            }
        }
        return children;
    }

    /** Of identical unfinished calls, the earliest unused one can stand for the rest. */
    private boolean hasUnusedTwin(Position<S> at, int seat) {
        int twin = seat < part.finished.length ? NONE : part.twin[seat - part.finished.length];
        return twin >= 0
                && !at.waiting().contains(part.finished.length + twin)
                && !at.ended().contains(part.finished.length + twin);
    }

    private boolean fits(Dual.Step<S> step, int mover) {
        budget.step();
        for (Map.Entry<Integer, @Nullable Object> result : step.results().entrySet()) {
            Operation operation = operationAt(result.getKey());
            if (isBinding(result.getKey())
                    && !Values.matches(specification, operation.call(), result.getValue(), operation.result())) {
                return false;
            }
        }
        return step.results().containsKey(mover)
                || !isBinding(mover)
                || dual.mayReturn(step.state(), mover, operationAt(mover).result());
    }

    private boolean isBinding(int seat) {
        return seat < binding;
    }

    private Position<S> after(Position<S> at, int mover, Dual.Step<S> step) {
        Set<Integer> waiting = new HashSet<>(at.waiting());
        waiting.add(mover);
        waiting.removeAll(step.results().keySet());
        Set<Integer> ended = new HashSet<>(at.ended());
        ended.addAll(step.results().keySet());
        ended.forEach(seat -> budget.glance());
        int frontier = at.frontier();
        while (frontier < part.finished.length && ended.remove(frontier)) {
            frontier++;
        }
        List<@Nullable Object> freedResult = step.results().containsKey(freed)
                ? Collections.singletonList(Values.normalize(step.results().get(freed)))
                : at.freedResult();
        return new Position<>(frontier, step.state(), Set.copyOf(waiting), Set.copyOf(ended), freedResult);
    }

    private Operation operationAt(int seat) {
        return seat < part.finished.length ? part.finished[seat] : part.unfinished[seat - part.finished.length];
    }
}
