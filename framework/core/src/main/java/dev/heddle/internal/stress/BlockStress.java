package dev.heddle.internal.stress;

import dev.heddle.Property;
import dev.heddle.internal.description.BlockTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.BlockChecker;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.Kind;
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
final class BlockStress extends Stress {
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
        findings.subject = "The block";
        findings.bounds = "all its threads";
        findings.scenarios = 1;
        Counterexample found;
        try (Crew crew = new Crew(0, Crew.PREFIX, patience)) {
            do {
                found = runOnce(crew);
                runs.checked++;
                showProgress();
            } while (found == null && settled.size() < MOST_LEFT && !isSpent());
            if (found != null && found.steps().isEmpty() && runs.checked > 1 && alwaysFails(crew)) {
                throw new UndecidedException(
                        "The block passed at first and then failed every time, so a run seems to leave state behind: "
                                + found.message(),
                        found.failure().stack(),
                        "Reset static fields at the start of the block, or use model checking.");
            }
            found = found != null ? found : leftDeadlocked(crew);
            noteLeftThreads(crew, found != null);
        }
        if (found != null) {
            Handover.explain(findings, found, () -> new BlockChecker(test, Handover.settings(settings, null)).run());
        }
    }

    private boolean alwaysFails(Crew crew) {
        for (int retry = 0; retry < RETRIES; retry++) {
            crew.forgetUncaught();
            Counterexample again = runOnce(crew);
            if (again == null || !again.steps().isEmpty()) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Counterexample runOnce(Crew crew) {
        Action block = unused -> HostCall.invoke(test.block(), List.of());
        Phase phase =
                new Phase(crew, new int[] {crew.main()}, new Action[][] {{block}}, new Object[] {this}, 1, random);
        for (Phase.Ending ending = phase.await(patience.hangNanos());
                ending != Phase.Ending.DONE;
                ending = phase.await(patience.hangNanos())) {
            doubtful = true;
            if (ending == Phase.Ending.HUNG) {
                List<Thread> threads = crew.offspring();
                threads.removeAll(settled);
                threads.add(0, crew.lane(crew.main()).thread);
                Counterexample cause = uncaught(crew, tokenOf(null));
                return cause != null ? cause : hang(threads);
            }
        }
        doubtful = false;
        settle(crew);
        Counterexample uncaught = uncaught(crew, tokenOf(null));
        if (uncaught == null && phase.result(0, 0, 0) instanceof Threw threw) {
            Failure failure = threw.failure(Kind.EXCEPTION, "The block", "");
            return new Counterexample(failure, List.of(), List.of(), List.of(), -1, tokenOf(null));
        }
        return uncaught;
    }

    /** Gives the threads that the block did not join a moment to end, or to come to rest. */
    private void settle(Crew crew) {
        long deadline = System.nanoTime() + SETTLING_NANOS;
        List<Thread> left = crew.offspring();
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
    private @Nullable Counterexample leftDeadlocked(Crew crew) {
        long[] ids =
                settled.isEmpty() ? null : ManagementFactory.getThreadMXBean().findDeadlockedThreads();
        List<Thread> deadlocked = new ArrayList<>();
        for (Thread thread : crew.offspring()) {
            for (long id : ids == null ? new long[0] : ids) {
                if (thread.getId() == id && thread.getState() != Thread.State.TIMED_WAITING) {
                    deadlocked.add(thread);
                }
            }
        }
        return deadlocked.size() > 1 ? hang(deadlocked) : null;
    }

    private Counterexample hang(List<Thread> threads) {
        Stuck stuck = new Stuck();
        List<String> names = new ArrayList<>();
        for (Thread thread : threads) {
            stuck.add(names.size(), thread, "");
            names.add(thread.getName());
        }
        return new Counterexample(stuck.failure(""), names, List.of(), stuck.steps(), -1, tokenOf(null));
    }

    private void noteLeftThreads(Crew crew, boolean failed) {
        if (settled.size() >= MOST_LEFT) {
            findings.gaps.add("the check ended early, because the runs left " + settled.size() + " threads behind");
        }
        warnOfLastingThreads(crew);
        if (failed) {
            crew.offspring().forEach(Thread::interrupt);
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
