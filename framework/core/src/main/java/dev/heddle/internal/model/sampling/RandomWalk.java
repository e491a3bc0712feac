package dev.heddle.internal.model.sampling;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.vm.internal.GuestThread;
import java.util.Random;

/** Changes to a thread drawn at random, after each step or less often. It is fair, so it ends every run that can end. */
final class RandomWalk implements Scheduler {
    private static final int DRAWS = 4;

    private final LiveThreads threads;
    private final Random random;
    private final int meanTurn;
    private int last = NONE;

    RandomWalk(Harness harness, Random random, int meanTurn) {
        this.random = random;
        this.meanTurn = meanTurn;
        threads = new LiveThreads(harness, random, LiveThreads.Arrival.LAST);
    }

    @Override
    public int next() {
        int move = last != NONE && random.nextInt(meanTurn) > 0 ? threads.moveOf(last) : NONE;
        for (int draw = 0; draw < DRAWS && move == NONE; draw++) {
            move = threads.moveOf(threads.get(random.nextInt(threads.size())));
        }
        return move != NONE ? move : threads.firstMove(random.nextInt(threads.size()));
    }

    @Override
    public void stepped(GuestThread thread) {
        threads.stepped(thread);
        last = thread.index();
    }

    @Override
    public void giveWay(GuestThread thread) {
        last = NONE;
    }
}
