package dev.heddle.internal.stress;

import dev.heddle.Property;
import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.TestMethodBlock;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.host.calls.SubjectAction;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.host.threads.Phase;
import dev.heddle.internal.host.threads.StuckThreads;
import dev.heddle.internal.host.threads.UndecidedException;
import dev.heddle.internal.host.threads.WorkerPool;
import dev.heddle.internal.model.BlockChecker;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.scenario.Plan;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Stresses a block: it runs again and again, and fails by an exception in any of its threads or by a hang. */
final class BlockStress extends StressChecker {
    /** How many threads the runs may leave behind. */
    private static final int MOST_LEFT = 200;

    private static final long SETTLING_NANOS = 20_000_000;

    /** A block that passes at first and then fails so many times in a row has left something behind. */
    private static final int RETRIES = 30;

    private final BlockTest test;
    private final Random random;
    private final Set<Thread> settled = new HashSet<>();
    private boolean doubtful;

    BlockStress(BlockTest test, Settings settings) {
        super(settings, EnumSet.noneOf(Property.class), "a block");
        this.test = test;
        random = new Random(settings.seed);
    }

    @Override
    void check() {
        findings.setSubject(test.name());
        findings.setBounds("all its threads");
        findings.setScenarios(1);
        Counterexample found;
        try (WorkerPool pool = new WorkerPool(0, Plan.THREAD_PREFIX, timeout)) {
            do {
                found = runOnce(pool);
                runs.checked++;
                showProgress();
            } while (found == null && settled.size() < MOST_LEFT && !isSpent());
            if (found != null && found.steps().isEmpty() && runs.checked > 1 && alwaysFails(pool)) {
                throw new UndecidedException(
                        "The block passed at first and then failed every time, so a run seems to leave state behind: "
                                + found.message(),
                        found.failure().stack(),
                        "Reset static fields at the start of the block, or use model checking.");
            }
            found = found != null ? found : leftDeadlocked(pool);
            noteLeftThreads(pool, found != null);
        }
        if (found != null) {
            ModelReplay.explain(
                    findings, found, () -> new BlockChecker(test, ModelReplay.settings(settings, null)).run());
        }
    }

    private boolean alwaysFails(WorkerPool pool) {
        for (int retry = 0; retry < RETRIES; retry++) {
            pool.forgetUncaught();
            Counterexample again = runOnce(pool);
            if (again == null || !again.steps().isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Counterexample runOnce(WorkerPool pool) {
        SubjectAction block = unused -> HostCall.invoke(test.block(), List.of());
        Phase phase = new Phase(
                pool, new int[] {pool.main()}, new SubjectAction[][] {{block}}, new Object[] {this}, 1, random);
        for (Phase.Ending ending = phase.await(timeout.hangNanos());
                ending != Phase.Ending.DONE;
                ending = phase.await(timeout.hangNanos())) {
            doubtful = true;
            if (ending == Phase.Ending.HUNG) {
                List<Thread> threads = pool.offspring();
                threads.removeAll(settled);
                threads.add(0, pool.worker(pool.main()).thread);
                Counterexample cause = uncaught(pool, tokenOf(null));
                return cause != null ? cause : hang(threads);
            }
        }
        doubtful = false;
        settle(pool);
        Counterexample uncaught = uncaught(pool, tokenOf(null));
        if (uncaught == null && phase.result(0, 0, 0) instanceof Threw threw) {
            Failure failure = threw.failure(
                    FailureKind.EXCEPTION,
                    test.block().lambda() instanceof TestMethodBlock ? "The test" : "The block",
                    "");
            return new Counterexample(failure, List.of(), List.of(), List.of(), -1, tokenOf(null));
        }
        return uncaught;
    }

    /** Gives the threads that the block did not join a moment to end, or to come to rest. */
    private void settle(WorkerPool pool) {
        long deadline = System.nanoTime() + SETTLING_NANOS;
        List<Thread> left = pool.offspring();
        for (Thread thread : left) {
            while (!settled.contains(thread)
                    && thread.getState() == Thread.State.RUNNABLE
                    && System.nanoTime() - deadline < 0) {
                LockSupport.parkNanos(SETTLING_NANOS / 400);
            }
        }
        settled.clear();
        settled.addAll(left);
    }

    /** Threads that the block left may wait for work, as a pool's do, but not for each other's locks. */
    @SuppressWarnings("deprecation") // The method that replaces getId is not in Java 17.
    private @Nullable Counterexample leftDeadlocked(WorkerPool pool) {
        long[] ids =
                settled.isEmpty() ? null : ManagementFactory.getThreadMXBean().findDeadlockedThreads();
        List<Thread> deadlocked = new ArrayList<>();
        for (Thread thread : pool.offspring()) {
            for (long id : ids == null ? new long[0] : ids) {
                if (thread.getId() == id && thread.getState() != Thread.State.TIMED_WAITING) {
                    deadlocked.add(thread);
                }
            }
        }
        return deadlocked.size() > 1 ? hang(deadlocked) : null;
    }

    private Counterexample hang(List<Thread> threads) {
        StuckThreads stuck = new StuckThreads();
        List<String> names = new ArrayList<>();
        for (Thread thread : threads) {
            stuck.add(names.size(), thread, "");
            names.add(thread.getName());
        }
        return new Counterexample(stuck.failure(""), names, List.of(), stuck.steps(), -1, tokenOf(null));
    }

    private void noteLeftThreads(WorkerPool pool, boolean failed) {
        if (settled.size() >= MOST_LEFT) {
            findings.addGap("the check ended early, because the runs left " + settled.size() + " threads behind");
        }
        warnOfLastingThreads(pool);
        if (failed) {
            pool.offspring().forEach(Thread::interrupt);
        }
    }

    @Override
    boolean isDoubtful() {
        return doubtful;
    }

    @Override
    List<Property> decided() {
        return List.of();
    }
}
