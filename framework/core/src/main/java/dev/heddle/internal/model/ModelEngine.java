package dev.heddle.internal.model;

import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.strategy.Engine;

/** Model checking. */
public final class ModelEngine implements Engine {
    @Override
    public Findings run(ObjectTest test, Settings settings) {
        return new ObjectChecker(test, settings).run();
    }

    @Override
    public Findings run(LockTest test, Settings settings) {
        if (settings.samplesAlone && settings.replay == null) {
            return new LockSampler(test, settings).run();
        }
        if (settings.replay != null && ReplayToken.parse(settings.replay).route >= ReplayToken.FIRST_RUN) {
            Findings replayed = new LockSampler(test, settings).run();
            if (replayed.counterexample() != null) {
                return replayed;
            }
        }
        return new LockChecker(test, settings).run();
    }

    @Override
    public Findings run(BlockTest test, Settings settings) {
        return new BlockChecker(test, settings).run();
    }
}
