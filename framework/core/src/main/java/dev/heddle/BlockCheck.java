package dev.heddle;

import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.internal.run.Strategies;

/** A check of a block of code and the threads that it starts. It fails on an uncaught exception or a deadlock. */
public final class BlockCheck extends Check<BlockCheck> {
    private final BlockTest test;

    BlockCheck(BlockTest test, Settings settings) {
        super(settings);
        this.test = test;
    }

    @Override
    public Result run() {
        return new ReportedResult(Strategies.run(test, settings));
    }

    @Override
    BlockCheck with(Settings changed) {
        return new BlockCheck(test, changed);
    }
}
