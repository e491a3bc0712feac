package dev.heddle.internal.model.sampling;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.vm.internal.Footprint;
import dev.heddle.vm.internal.GuestThread;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/**
 * Holds up the threads that come to a place in the code, for as long as any other can get on. Drawing a place, and not a
 * step, makes a line that runs once as likely as one in a long loop; and holding up all who come there gathers a crowd.
 */
final class LongDelays implements Scheduler {
    /** One place to hold threads up at. */
    private static final class Trap {
        final long site;
        final boolean catchesAll;

        /** How many arrivals go by first. */
        int skips;

        Trap(long site, boolean catchesAll, int skips) {
            this.site = site;
            this.catchesAll = catchesAll;
            this.skips = skips;
        }
    }

    private final Harness harness;
    private final Random random;
    private final LiveThreads threads;
    private final List<Trap> traps = new ArrayList<>();

    /** Whether a thread goes on as soon as another has written what it is about to use. */
    private final boolean wakesOnWrite;

    private final boolean impatient;
    private final BitSet held = new BitSet();
    private final BitSet caught = new BitSet();

    /** The threads that have given way since one was last let go. */
    private final BitSet spinning = new BitSet();

    private int released = NONE;
    private int hurried = NONE;

    /** Takes about how many steps a run has. */
    LongDelays(Harness harness, Random random, Sites sites, int length) {
        this.harness = harness;
        this.random = random;
        LiveThreads.Arrival[] arrivals = LiveThreads.Arrival.values();
        threads = new LiveThreads(
                harness,
                random,
                random.nextBoolean() ? LiveThreads.Arrival.ANYWHERE : arrivals[random.nextInt(arrivals.length)]);
        wakesOnWrite = random.nextInt(3) == 0;
        impatient = random.nextBoolean();
        for (int count = 1 + random.nextInt(5) / 3 * (1 + random.nextInt(2)); count > 0; count--) {
            int magnitude = random.nextInt(3) > 0
                    ? 0
                    : 1
                            + random.nextInt(
                                    random.nextBoolean() ? 3 : Integer.SIZE - Integer.numberOfLeadingZeros(length));
            traps.add(new Trap(sites.draw(random), random.nextBoolean(), random.nextInt(1 << magnitude)));
        }
    }

    /** Has one thread hurry to a place before any other gets far, and holds it up there, so that all it has read grows old. */
    LongDelays(Harness harness, Random random, Sites.Visit visit) {
        this.harness = harness;
        this.random = random;
        threads = new LiveThreads(harness, random, LiveThreads.Arrival.LAST);
        wakesOnWrite = false;
        impatient = true;
        hurried = visit.thread();
        traps.add(new Trap(visit.site(), false, 0));
    }

    @Override
    public int next() {
        if (released == NONE
                && hurried != NONE
                && hurried < harness.machine.threadCount()
                && !caught.get(hurried)
                && !spinning.get(hurried)) {
            released = hurried;
        }
        int move = released == NONE ? NONE : threads.moveOf(released);
        released = move == NONE ? NONE : released;
        for (int rank = 0; rank < threads.size() && move == NONE; rank++) {
            int thread = threads.get(rank);
            move = held.get(thread) || spinning.get(thread) ? NONE : threads.moveOf(thread);
        }
        if (move != NONE) {
            return move;
        }
        spinning.clear();
        for (int i = 0, from = held.isEmpty() ? 0 : random.nextInt(threads.size());
                i < threads.size() && move == NONE;
                i++) {
            int thread = threads.get((from + i) % threads.size());
            move = held.get(thread) ? threads.moveOf(thread) : NONE;
        }
        if (move == NONE) {
            return threads.firstMove(0);
        }
        release(Move.thread(move));
        return move;
    }

    private void release(int thread) {
        held.clear(thread);
        released = thread;
    }

    @Override
    public void stepped(GuestThread thread) {
        threads.stepped(thread);
        Footprint step = harness.machine.footprint();
        for (int other = held.nextSetBit(0);
                wakesOnWrite && other >= 0 && step.accesses() > 0 && step.firstAccessWrites();
                other = held.nextSetBit(other + 1)) {
            if (harness.machine.thread(other).nextTarget() == step.firstCell()) {
                release(other);
            }
        }
        long site = thread.site();
        for (Trap trap : traps) {
            if (trap.site == site
                    && --trap.skips < 0
                    && (trap.skips == -1 || (trap.catchesAll && !caught.get(thread.index())))) {
                held.set(thread.index());
                caught.set(thread.index());
                released = released == thread.index() ? NONE : released;
            }
        }
    }

    @Override
    public void giveWay(GuestThread thread) {
        spinning.set(thread.index());
        threads.moveToEnd(thread.index());
        released = NONE;
    }

    @Override
    public boolean isImpatient() {
        return impatient;
    }
}
