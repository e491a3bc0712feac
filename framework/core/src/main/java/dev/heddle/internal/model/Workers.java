package dev.heddle.internal.model;

import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.Scenarios;
import dev.heddle.internal.util.HostThreads;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Spreads scenarios over host threads. Outcomes are added in the order of the scenarios, and whatever was checked past
 * the one that ends the check is dropped, so the result does not depend on how many threads there are.
 */
final class Workers implements BooleanSupplier {
    /** Most defects show in so many scenarios, sooner than the search of all small ones could set out. */
    private static final int BEFORE_SMALL_SCENARIOS = 150;

    private static final int MOST_WAITING = 2_000;

    private final ObjectChecker check;
    private final Settings settings;
    private final Scenarios scenarios;
    private final Totals totals;
    private final Map<Long, ScenarioOutcome> waiting = new HashMap<>();
    private final List<Thread> helpers = new ArrayList<>();
    private long generated;
    private long handedOut;
    private long added;
    private @Nullable Throwable generationError;
    private boolean exhausted;
    private boolean owesSmallScenarios;
    private volatile boolean finished;

    /** Without a plan, it is the search of all small scenarios. */
    private record NumberedPlan(long number, @Nullable Plan plan) {}

    Workers(ObjectChecker check, Scenarios scenarios, Totals totals) {
        this.check = check;
        this.settings = check.settings;
        this.scenarios = scenarios;
        this.totals = totals;
        owesSmallScenarios = totals.awaitsSmallScenarios;
    }

    /** Works on the calling thread too, and returns when the totals are complete. */
    void run(ScenarioChecker own) {
        try {
            work(own, true);
        } finally {
            joinHelpers();
        }
        if (!finished && generationError != null) {
            totals.error = generationError;
        }
    }

    @Override
    public boolean getAsBoolean() {
        return finished || check.getAsBoolean();
    }

    private void work(@Nullable ScenarioChecker given, boolean leads) {
        ScenarioChecker checker = given;
        for (NumberedPlan job = next(); job != null; job = next()) {
            WorkCounter work = new WorkCounter(this);
            ScenarioOutcome outcome;
            try {
                checker = checker != null ? checker : new ScenarioChecker(check);
                Plan plan = job.plan();
                if (plan == null && leads && helpers.isEmpty()) {
                    startHelpers();
                }
                outcome = plan != null
                        ? checker.check(plan, work, false)
                        : new SmallScenarios(check).check(checker, work);
            } catch (RuntimeException | Error e) {
                outcome = job.plan() == null
                        ? ScenarioOutcome.ofNoScenario(work)
                        : new ScenarioOutcome(job.plan(), work, false);
                outcome.error = e;
                checker = null;
            }
            if (complete(job.number(), outcome) > settings.stepsAlone && leads && helpers.isEmpty()) {
                startHelpers();
            }
        }
    }

    /** One long search holds the totals up, and what the others find meanwhile must not fill the heap. */
    private synchronized void awaitRoom() {
        try {
            while (waiting.size() > MOST_WAITING && !finished) {
                wait();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized @Nullable NumberedPlan next() {
        awaitRoom();
        try {
            while (!finished && !exhausted && !(owesSmallScenarios && handedOut == BEFORE_SMALL_SCENARIOS)) {
                Plan plan = scenarios.next();
                exhausted = plan == null;
                if (plan != null && generated++ % settings.shardCount == settings.shardIndex) {
                    return new NumberedPlan(handedOut++, plan);
                }
            }
        } catch (RuntimeException | Error e) {
            generationError = e;
            exhausted = true;
        }
        boolean isDue = owesSmallScenarios && !finished && generationError == null;
        owesSmallScenarios = false;
        return isDue ? new NumberedPlan(handedOut++, null) : null;
    }

    /** Returns the steps added so far. */
    private synchronized long complete(long number, ScenarioOutcome outcome) {
        waiting.put(number, outcome);
        for (ScenarioOutcome due; !finished && (due = waiting.remove(added)) != null; added++) {
            finished = !totals.add(due);
            if (!finished && check.getAsBoolean()) {
                totals.stopped = true;
                finished = true;
            }
        }
        notifyAll();
        return totals.steps;
    }

    private void startHelpers() {
        int workers = settings.workers != Settings.UNSET ? settings.workers : HostThreads.defaultCount();
        while (helpers.size() < workers - 1) {
            Thread helper = new Thread(() -> work(null, false), "heddle-worker-" + (helpers.size() + 1));
            helper.setDaemon(true);
            helpers.add(helper);
            helper.start();
        }
    }

    private void joinHelpers() {
        boolean interrupted = false;
        for (Thread helper : helpers) {
            while (helper.isAlive()) {
                try {
                    helper.join();
                } catch (InterruptedException e) {
                    interrupted = true;
                    totals.stopped |= !finished;
                    finished = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
