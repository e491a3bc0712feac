package dev.heddle.internal.strategy;

import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.result.Findings;

/** A strategy's way to run each kind of test. */
public interface Engine {
    Findings run(ObjectTest test, Settings settings);

    Findings run(LockTest test, Settings settings);

    Findings run(BlockTest test, Settings settings);
}
