package dev.heddle.internal.model.sampling;

import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.util.IntList;
import java.util.Arrays;

/** A schedule, with each run of equal moves written once. */
final class Turns {
    private final IntList moves = new IntList();
    private final IntList counts = new IntList();
    private long steps;

    static Turns of(int[] schedule) {
        Turns turns = new Turns();
        for (int move : schedule) {
            turns.add(move, 1);
        }
        return turns;
    }

    void add(int move, int count) {
        steps += count;
        if (!moves.isEmpty() && moves.last() == move) {
            counts.add((int) Math.min(Integer.MAX_VALUE, (long) counts.pop() + count));
        } else if (count > 0) {
            moves.add(move);
            counts.add(count);
        }
    }

    /** Adds another's turns from one index up to a second. */
    Turns plus(Turns other, int from, int to) {
        for (int index = from; index < to; index++) {
            add(other.move(index), other.count(index));
        }
        return this;
    }

    int size() {
        return moves.size();
    }

    long steps() {
        return steps;
    }

    int move(int index) {
        return moves.get(index);
    }

    int thread(int index) {
        return Move.thread(moves.get(index));
    }

    int count(int index) {
        return counts.get(index);
    }

    int[] toSchedule() {
        int[] schedule = new int[(int) steps];
        for (int index = 0, at = 0; index < size(); at += count(index++)) {
            Arrays.fill(schedule, at, at + count(index), move(index));
        }
        return schedule;
    }
}
