package dev.heddle.internal.model.sampling;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Wait;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;

/** The threads of a run that have not ended, in an order that a scheduler keeps. */
final class LiveThreads {
    /** Where a new thread comes in the order. */
    enum Arrival {
        ANYWHERE,
        FIRST,
        LAST
    }

    private final Harness harness;
    private final Random random;
    private final Arrival arrival;
    private final BitSet listed = new BitSet();
    private int[] order = new int[8];
    private int size;

    LiveThreads(Harness harness, Random random, Arrival arrival) {
        this.harness = harness;
        this.random = random;
        this.arrival = arrival;
        addNew();
    }

    int size() {
        return size;
    }

    int get(int rank) {
        return order[rank];
    }

    /** Takes account of a step: its thread may have ended, or started others. */
    void stepped(GuestThread thread) {
        if (harness.hasEnded(thread.index())) {
            remove(thread.index());
            listed.clear(thread.index());
        }
        if (harness.machine.footprint().startedThread()) {
            addNew();
        }
    }

    private void addNew() {
        for (int index = listed.nextClearBit(0);
                index < harness.machine.threadCount();
                index = listed.nextClearBit(index + 1)) {
            if (!harness.hasEnded(index)) {
                listed.set(index);
                insert(
                        index,
                        arrival == Arrival.ANYWHERE ? random.nextInt(size + 1) : arrival == Arrival.FIRST ? 0 : size);
            }
        }
    }

    void moveToEnd(int thread) {
        if (listed.get(thread)) {
            remove(thread);
            insert(thread, size);
        }
    }

    /** A move of a thread, chosen at random among its own; or none. */
    int moveOf(int thread) {
        int options = harness.options(thread);
        if (options > 1 && harness.machine.thread(thread).waitKind() == Wait.ACCESS && random.nextBoolean()) {
            options = 1;
        }
        return options == 0 ? Scheduler.NONE : Move.of(thread, options == 1 ? 0 : random.nextInt(options));
    }

    /** A move of the first thread that has one, starting at a rank and going round. */
    int firstMove(int from) {
        int move = Scheduler.NONE;
        for (int i = 0; i < size && move == Scheduler.NONE; i++) {
            move = moveOf(order[from + i < size ? from + i : from + i - size]);
        }
        return move;
    }

    private void insert(int thread, int rank) {
        order = size < order.length ? order : Arrays.copyOf(order, 2 * size);
        System.arraycopy(order, rank, order, rank + 1, size++ - rank);
        order[rank] = thread;
    }

    private void remove(int thread) {
        int rank = 0;
        while (order[rank] != thread) {
            rank++;
        }
        System.arraycopy(order, rank + 1, order, rank, --size - rank);
    }
}
