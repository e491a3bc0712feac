package dev.heddle.internal.model.sampling;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.model.search.CallLimits;
import dev.heddle.internal.model.search.Witness;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.util.IntList;
import dev.heddle.vm.internal.Machine;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Runs schedules drawn at random, each with its own eagerness to change threads. It keeps no states. */
public final class RandomSchedules {
    /** A run that is longer is dropped: its threads may be spinning, or looping by design. */
    private static final int LONGEST = 20_000;

    private final Harness harness;
    private final Machine machine;
    private final Random random;

    int runs;

    public RandomSchedules(Harness harness, long seed) {
        this.harness = harness;
        this.machine = harness.machine;
        this.random = new Random(seed);
    }

    @Nullable
    public Witness run(long steps, WorkCounter work) {
        for (long end = work.steps + steps; work.steps < end; runs++) {
            long seed = random.nextLong();
            Witness witness;
            do {
                witness = walk(new Random(seed), work);
            } while (machine.assumptions().isStale());
            if (witness != null) {
                return witness;
            }
        }
        return null;
    }

    private @Nullable Witness walk(Random draws, WorkCounter work) {
        harness.restart();
        int stay = 1 << draws.nextInt(6);
        IntList schedule = new IntList();
        IntList moves = new IntList();
        for (int last = 0; schedule.size() < LONGEST; ) {
            work.step();
            moves.truncate(0);
            harness.addMoves(moves, last);
            if (!hasCompulsory(moves)) {
                Failure failure = harness.atRest();
                return failure == null ? null : new Witness(failure, schedule.toArray(), true);
            }
            int own = 0;
            while (own < moves.size() && Move.thread(moves.get(own)) == last) {
                own++;
            }
            int move = moves.get(draws.nextInt(own > 0 && draws.nextInt(stay) > 0 ? own : moves.size()));
            last = Move.thread(move);
            schedule.add(move);
            Failure failure = harness.apply(move);
            failure = failure != null ? failure : harness.inspect();
            if (failure != null) {
                return new Witness(failure, schedule.toArray(), false);
            }
            CallLimits.check(machine, machine.thread(last), true);
        }
        return null;
    }

    private static boolean hasCompulsory(IntList moves) {
        for (int i = 0; i < moves.size(); i++) {
            if (!Move.isOptional(moves.get(i))) {
                return true;
            }
        }
        return false;
    }
}
