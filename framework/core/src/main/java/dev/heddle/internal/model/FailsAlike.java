package dev.heddle.internal.model;

import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.vm.internal.CannotRunException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Tries smaller scenarios within a budget of steps. Once that is spent, or after an interrupt, none counts as failing. */
final class FailsAlike implements Predicate<Plan> {
    /** Shrinking a scenario may take so many steps, or so many times those that found its failure. */
    private static final long STEPS_FOR_SHRINKING = 4_000_000;

    private static final int TIMES_FOR_SHRINKING = 4;

    private final ScenarioChecker checker;
    private final @Nullable FailureKind kind;
    private final long stepsOfATry;
    private long stepsLeft;

    FailsAlike(ScenarioChecker checker, ScenarioOutcome failure) {
        this.checker = checker;
        kind = failure.kind;
        stepsOfATry = Math.max(STEPS_FOR_SHRINKING / 8, 2 * failure.work.steps);
        stepsLeft = Math.max(STEPS_FOR_SHRINKING, TIMES_FOR_SHRINKING * failure.work.steps);
    }

    @Override
    public boolean test(Plan plan) {
        if (stepsLeft <= 0 || Thread.currentThread().isInterrupted()) {
            return false;
        }
        WorkCounter work = WorkCounter.upTo(stepsOfATry, WorkCounter.NEVER);
        try {
            return checker.check(plan, work, false).kind == kind;
        } catch (CannotRunException | WorkCounter.CancelledException e) {
            return false;
        } finally {
            stepsLeft -= work.steps;
        }
    }
}
