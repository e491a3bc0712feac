package dev.heddle.internal.model.sampling;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.vm.internal.GuestThread;
import java.util.Random;

/** Probabilistic concurrency testing: threads have random priorities, and at a few random steps the running one drops to the lowest. */
final class Pct implements Scheduler {
    private final LiveThreads threads;
    private final int[] changePoints;
    private final boolean impatient;
    private int steps;

    /** Takes about how many steps a run has. */
    Pct(Harness harness, Random random, int changes, int length) {
        threads = new LiveThreads(harness, random, LiveThreads.Arrival.ANYWHERE);
        impatient = random.nextBoolean();
        changePoints = new int[changes];
        for (int i = 0; i < changes; i++) {
            changePoints[i] = random.nextInt(length);
        }
    }

    @Override
    public int next() {
        return threads.firstMove(0);
    }

    @Override
    public void stepped(GuestThread thread) {
        threads.stepped(thread);
        for (int point : changePoints) {
            if (point == steps) {
                giveWay(thread);
            }
        }
        steps++;
    }

    @Override
    public void giveWay(GuestThread thread) {
        threads.moveToEnd(thread.index());
    }

    @Override
    public boolean isImpatient() {
        return impatient;
    }
}
