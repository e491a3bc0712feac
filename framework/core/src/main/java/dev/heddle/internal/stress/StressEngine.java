package dev.heddle.internal.stress;

import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.strategy.Engine;

/** Stress. */
public final class StressEngine implements Engine {
    @Override
    public Findings run(ObjectTest test, Settings settings) {
        return new ObjectStress(test, settings).run();
    }

    @Override
    public Findings run(LockTest test, Settings settings) {
        return new LockStress(test, settings).run();
    }

    @Override
    public Findings run(BlockTest test, Settings settings) {
        return new BlockStress(test, settings).run();
    }
}
