package dev.heddle;

import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.internal.run.Strategies;
import dev.heddle.internal.util.Counts;
import java.util.function.BiPredicate;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * A check of a lock, whose processes cycle through remainder, entry, critical section and exit. Every lock property is
 * decided. The verdict rests on mutual exclusion and on those that are required, or if none is, deadlock-freedom
 * and, for a read-write lock, concurrent reading.
 */
public final class LockCheck<L> extends Check<LockCheck<L>> {
    private final LockTest test;

    LockCheck(LockTest test, Settings settings) {
        this(test, settings, null);
    }

    private LockCheck(LockTest test, Settings settings, @Nullable Check<?> base) {
        super(settings, base);
        this.test = test;
    }

    /** How many processes compete. By default two, or three for a read-write lock. */
    public LockCheck<L> processes(int count) {
        return change(copy -> {
            copy.processes = Counts.threadCount(1, count, "processes");
            copy.isCounted = true;
        });
    }

    /** Lets each process enter so many times at most. By default they go on for ever, if the states are finite. */
    public LockCheck<L> rounds(int count) {
        return change(copy -> copy.rounds = Counts.callCount(1, count, "rounds"));
    }

    /** Names the method whose first return ends the doorway. First come, first served and bounded waiting need one. */
    public LockCheck<L> doorway(String method) {
        return change(copy -> copy.doorway = method);
    }

    /** Leaves out {@code tryLock} and {@code lockInterruptibly}, which processes otherwise use if the lock implements them. */
    public LockCheck<L> blockingOnly() {
        return change(copy -> copy.isBlockingOnly = true);
    }

    /**
     * Runs some code on each process once the lock has been made, one after another, and gives it the process's index. That fixes ids
     * which a thread draws from a static counter when it first asks, as with {@code index -> ThreadID.get()}.
     */
    public LockCheck<L> threadSetUp(IntConsumer setUp) {
        return configure(copy -> copy.threadSetUp = Target.threadSetUp(setUp));
    }

    /** A condition on the lock and its processes that must hold in every reachable state. It must not block. */
    public LockCheck<L> always(String name, BiPredicate<? super L, Processes> condition) {
        return change(copy -> copy.addInvariant(name, Target.lambda(condition, BiPredicate.class, "test")));
    }

    @Override
    public Result run() {
        noteUsed();
        return new ReportedResult(Strategies.run(test.copy(), settings));
    }

    @Override
    LockCheck<L> with(Settings changed) {
        return new LockCheck<>(test, changed, this);
    }

    private LockCheck<L> change(Consumer<LockTest> change) {
        LockTest copy = test.copy();
        change.accept(copy);
        return new LockCheck<>(copy, settings, this);
    }
}
