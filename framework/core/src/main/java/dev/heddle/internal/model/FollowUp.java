package dev.heddle.internal.model;

import dev.heddle.Property;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.MemoryModel;
import org.jspecify.annotations.Nullable;

/**
 * Searches the scenarios in which accesses were unordered again, although the test did not ask: by happens-before for a race, and
 * under Java's memory model for a fault. Each search has a small budget, and neither can change the verdict.
 */
final class FollowUp {
    private final ObjectChecker check;
    private final Totals totals;

    FollowUp(ObjectChecker check, Totals totals) {
        this.check = check;
        this.totals = totals;
    }

    @Nullable
    Counterexample findRace() {
        ScenarioChecker checker =
                totals.unordered.isEmpty() ? null : new ScenarioChecker(check, MemoryModel.HAPPENS_BEFORE);
        WorkCounter work = WorkCounter.upTo(MemoryFindings.STEPS_FOR_RACES, WorkCounter.NEVER);
        try {
            for (int next = 0; checker != null && next < totals.unordered.size(); next++) {
                if (checker.check(totals.unordered.get(next), work, false).racy) {
                    return checker.check(totals.unordered.get(next), WorkCounter.unstoppable(), true).race;
                }
            }
        } catch (WorkCounter.CancelledException | CannotRunException e) {
            // Requiring race-freedom searches them all.
        }
        return null;
    }

    void findFault() {
        ScenarioChecker checker = totals.unordered.isEmpty() || !check.settings.followsRacesUp
                ? null
                : new ScenarioChecker(check, MemoryModel.WEAK);
        WorkCounter work = WorkCounter.upTo(MemoryFindings.STEPS_FOR_FAULTS, WorkCounter.NEVER);
        MemoryFindings memory = totals.memory;
        try {
            for (int next = 0; checker != null && next < totals.unordered.size() && memory.fault == null; next++) {
                ScenarioOutcome outcome = checker.check(totals.unordered.get(next), work, false);
                if (outcome.violated == Property.JAVA_MEMORY_MODEL) {
                    memory.fault = checker.check(check.shrink(outcome, checker), WorkCounter.unstoppable(), true)
                            .counterexample;
                }
                memory.covered += outcome.gap == null ? 1 : 0;
                memory.isCut |= !totals.caveats.gaps().containsAll(outcome.caveats.gaps());
            }
        } catch (WorkCounter.CancelledException | CannotRunException e) {
            // The report says how far it got.
        }
    }
}
