package dev.heddle.internal.model.sampling;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.vm.internal.Footprint;
import dev.heddle.vm.internal.GuestThread;
import java.util.Arrays;
import java.util.Random;

/**
 * Each thread's next step has a random priority, and the highest runs. A step that waits draws again only when one that it
 * depends on has run, so the orders of dependent steps are about equally likely, however many independent ones lie between.
 */
final class PartialOrderSampling implements Scheduler {
    private final Harness harness;
    private final LiveThreads threads;
    private final Random random;

    /** By thread; 0 until it is drawn. */
    private int[] priorities = new int[0];

    private int target;

    PartialOrderSampling(Harness harness, Random random) {
        this.harness = harness;
        this.random = random;
        threads = new LiveThreads(harness, random, LiveThreads.Arrival.LAST);
    }

    @Override
    public int next() {
        if (priorities.length < harness.machine.threadCount()) {
            priorities = Arrays.copyOf(priorities, 2 * harness.machine.threadCount());
        }
        int best = NONE;
        for (int rank = 0; rank < threads.size(); rank++) {
            int thread = threads.get(rank);
            priorities[thread] = priorities[thread] != 0 ? priorities[thread] : 1 + random.nextInt(1 << 30);
            best = (best == NONE || priorities[thread] > priorities[best]) && harness.options(thread) > 0
                    ? thread
                    : best;
        }
        if (best == NONE) {
            return NONE;
        }
        target = targetOf(best);
        return threads.moveOf(best);
    }

    /** Before its first step, what a thread will use is not known. */
    private int targetOf(int index) {
        GuestThread thread = harness.machine.thread(index);
        return thread.steps() == 0 ? 0 : thread.nextTarget();
    }

    @Override
    public void stepped(GuestThread thread) {
        Footprint step = harness.machine.footprint();
        boolean onlyRead = step.accesses() == 1 && !step.firstAccessWrites();
        for (int rank = 0; rank < threads.size(); rank++) {
            int other = threads.get(rank);
            if (other < priorities.length
                    && (other == thread.index() || (target != 0 && !onlyRead && targetOf(other) == target))) {
                priorities[other] = 0;
            }
        }
        threads.stepped(thread);
    }

    @Override
    public void giveWay(GuestThread thread) {
        Arrays.fill(priorities, 0);
    }
}
