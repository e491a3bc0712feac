package dev.heddle;

import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.internal.run.Strategies;
import dev.heddle.internal.util.Counts;
import org.jspecify.annotations.Nullable;

/** A check of a block of code and the threads that it starts. It fails on an uncaught exception or a deadlock. */
public final class BlockCheck extends Check<BlockCheck> {
    private final BlockTest test;

    BlockCheck(BlockTest test, Settings settings, @Nullable Check<?> base) {
        super(settings, base);
        this.test = test;
    }

    /** How many host threads share the sampled runs. The result does not depend on it. By default, one a core. */
    public BlockCheck workers(int count) {
        return configure(copy -> copy.workers = Counts.atLeast(1, count, "The number of workers"));
    }

    @Override
    public Result run() {
        noteUsed();
        return new ReportedResult(Strategies.run(test, settings));
    }

    @Override
    BlockCheck with(Settings changed) {
        return new BlockCheck(test, changed, this);
    }
}
