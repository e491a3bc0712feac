package dev.heddle.internal.model;

import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.strategy.Engine;

/** Model checking. */
public final class ModelEngine implements Engine {
    @Override
    public Findings run(ObjectTest test, Settings settings) {
        return new ObjectChecker(test, settings).run();
    }

    @Override
    public Findings run(LockTest test, Settings settings) {
        return new LockChecker(test, settings).run();
    }

    @Override
    public Findings run(BlockTest test, Settings settings) {
        return new BlockChecker(test, settings).run();
    }
}
