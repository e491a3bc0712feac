package dev.heddle.lincheck.internal.driver;

import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.strategy.Engine;

/** The way into this package, which may be in a class loader of its own. */
public final class Driver implements Engine {
    @Override
    public Findings run(ObjectTest test, Settings settings) {
        return new ObjectSampling(test, settings).run();
    }

    @Override
    public Findings run(LockTest test, Settings settings) {
        return new LockSampling(test, settings).run();
    }

    @Override
    public Findings run(BlockTest test, Settings settings) {
        return new BlockSampling(test, settings).run();
    }
}
