package dev.heddle.internal.judge;

import dev.heddle.internal.result.CallRecord;
import dev.heddle.internal.result.Order;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Finds linearization points for a recorded history, by showing a judge its calls one at a time. */
public final class LinearizationPoints {
    /** The points are an illustration, so a history that needs more goes without. */
    private static final int MOST_TRIES = 200_000;

    private static final int MOST_CALLS = 1_000;

    /** A call and its result, as the judge numbers them. */
    public record Numbers(int call, int result) {}

    private final Judge judge;
    private final List<CallRecord> calls;
    private final List<Numbers> numbers;
    private final int impossible;
    private final List<Integer> order = new ArrayList<>();
    private final BitSet placed = new BitSet();

    /** Pairs of the calls placed and a node. A record as the key would link method handles, which is slow when cold. */
    private final Set<List<Object>> tried = new HashSet<>();

    private LinearizationPoints(Judge judge, List<CallRecord> calls, List<Numbers> numbers, int impossible) {
        this.judge = judge;
        this.calls = calls;
        this.numbers = numbers;
        this.impossible = impossible;
    }

    /** The numbers are those of the calls that started, which come first. The impossible call counts as pending. */
    public static Order of(Judge judge, List<CallRecord> calls, List<Numbers> numbers, int impossible) {
        LinearizationPoints orderer = new LinearizationPoints(judge, calls, numbers, impossible);
        boolean found = numbers.size() <= MOST_CALLS && orderer.extend(judge.initial());
        return new Order(found ? List.copyOf(orderer.order) : List.of(), impossible);
    }

    private boolean extend(int node) {
        int deadline = Integer.MAX_VALUE;
        for (int i = placed.nextClearBit(0); i < numbers.size(); i = placed.nextClearBit(i + 1)) {
            deadline = isSettled(i) ? Math.min(deadline, calls.get(i).end()) : deadline;
        }
        if (deadline == Integer.MAX_VALUE) {
            return true;
        }
        if (tried.size() > MOST_TRIES || !tried.add(List.of(placed.clone(), node))) {
            return false;
        }
        // Pending calls come second, so that one takes effect only where the others need it to.
        for (boolean settled : new boolean[] {true, false}) {
            for (int i = placed.nextClearBit(0); i < numbers.size(); i = placed.nextClearBit(i + 1)) {
                if (isSettled(i) == settled && calls.get(i).start() < deadline && place(i, node)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean place(int index, int node) {
        int thread = calls.get(index).thread();
        int started = judge.start(node, thread, numbers.get(index).call());
        int first = isSettled(index) ? numbers.get(index).result() : 1;
        int last = isSettled(index) ? first : judge.results().size() - 1;
        placed.set(index);
        order.add(index);
        for (int result = first; result <= last; result++) {
            int next = judge.finish(started, thread, result);
            if (next >= 0 && extend(next)) {
                return true;
            }
        }
        placed.clear(index);
        order.remove(order.size() - 1);
        return false;
    }

    private boolean isSettled(int index) {
        return index != impossible && calls.get(index).end() >= 0;
    }
}
