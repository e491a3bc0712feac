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
    /** When priorities are drawn, besides after a conflict. A place is contested once a conflict has been seen there. */
    enum Draws {
        AT_EACH_STEP,
        /** The fewer the draws, the likelier a thread is to stay put for just as long as a fault needs. */
        AT_CONTESTED_PLACES,
        /** Every thread draws when one comes to such a place, which favours faults that need many switches. */
        ALL_AT_CONTESTED_PLACES
    }

    private final Harness harness;
    private final LiveThreads threads;
    private final Random random;
    private final Sites sites;
    private final Draws draws;

    /** By thread; 0 until it is drawn. */
    private int[] priorities = new int[0];

    private int target;
    private long site;

    /** Takes where to keep which places are contested. */
    PartialOrderSampling(Harness harness, Random random, Sites sites, Draws draws) {
        this.sites = sites;
        this.draws = draws;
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
        site = harness.machine.thread(best).site();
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
        for (int rank = 0; rank < threads.size() && target != 0 && !onlyRead; rank++) {
            int other = threads.get(rank);
            if (other < priorities.length && other != thread.index() && targetOf(other) == target) {
                priorities[other] = 0;
                sites.contest(site);
                sites.contest(harness.machine.thread(other).site());
            }
        }
        boolean drawsNow = draws == Draws.AT_EACH_STEP || sites.isContested(thread.site());
        if (drawsNow && draws == Draws.ALL_AT_CONTESTED_PLACES) {
            Arrays.fill(priorities, 0);
        } else if (drawsNow && thread.index() < priorities.length) {
            priorities[thread.index()] = 0;
        }
        threads.stepped(thread);
    }

    @Override
    public void giveWay(GuestThread thread) {
        Arrays.fill(priorities, 0);
    }
}
