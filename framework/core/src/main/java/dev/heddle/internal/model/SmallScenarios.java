package dev.heddle.internal.model;

import dev.heddle.Correctness;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.harness.ClientHarness;
import dev.heddle.internal.model.liveness.ProgressChecker;
import dev.heddle.internal.model.search.ClientSearch;
import dev.heddle.internal.model.search.WorkCounter;
import dev.heddle.internal.result.Completeness;
import dev.heddle.internal.scenario.Alphabet;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Caveats;
import org.jspecify.annotations.Nullable;

/** Covers every scenario up to the size that its budget allows, in one search. A scenario that fails there is checked as any other. */
final class SmallScenarios {
    /** The budget of a check that is not exhaustive. */
    private static final long STEPS = 400_000;

    private static final int CALLS = 30;

    private static final int MOST_STATES = 20_000_000;
    private static final int BYTES_PER_STATE = 110;
    private static final int MOST_ONCE = 31;

    private final ObjectChecker check;
    private final ObjectTest test;

    SmallScenarios(ObjectChecker check) {
        this.check = check;
        this.test = check.test;
    }

    /** A default check has them; one whose scenarios the user has counted or shaped only if it is exhaustive. */
    boolean areWanted(boolean isCounted) {
        boolean isOpen = !isCounted && test.before == Settings.UNSET && test.after == Settings.UNSET;
        return (isOpen || test.exhaustive) && obstacle() == null;
    }

    /** Why they cannot be searched, as a clause; or null. */
    @Nullable
    String obstacle() {
        if (test.correctness != Correctness.LINEARIZABILITY) {
            return "only linearizability can be followed that far";
        }
        if (!test.producers().isEmpty()) {
            return "the results that calls pass on never repeat";
        }
        boolean fits = new Alphabet(check.calls).size() <= Alphabet.MOST_LETTERS && test.operations.size() <= MOST_ONCE;
        return fits
                ? null
                : "there are more than " + MOST_ONCE + " operations, or more than " + Alphabet.MOST_LETTERS
                        + " calls to choose from";
    }

    ScenarioOutcome check(ScenarioChecker checker, WorkCounter work) {
        Alphabet alphabet = new Alphabet(check.calls);
        ClientHarness harness = check.newClientHarness(alphabet);
        if (test.mostSize != Settings.UNSET) {
            harness.boundSize(test.mostSize);
        }
        ClientSearch search = new ClientSearch(
                harness,
                check.maxStates(MOST_STATES, BYTES_PER_STATE),
                test.exhaustive ? Long.MAX_VALUE : STEPS,
                test.exhaustive ? Integer.MAX_VALUE : CALLS,
                work);
        ScenarioOutcome outcome = ScenarioOutcome.ofNoScenario(work);
        outcome.isOfAllSmallScenarios = true;
        try {
            if (!harness.hasStartedThreads()) {
                search.run();
            }
        } catch (WorkCounter.CancelledException stopped) {
            outcome.error = stopped;
        } catch (CannotRunException | OutOfMemoryError tooLarge) {
            // The rounds that were completed still hold, and the report claims no more.
        }
        int[] schedule = search.failure;
        if (schedule != null && outcome.error == null) {
            return confirm(harness.scenarioOf(schedule), checker, work);
        }
        Caveats caveats = harness.machine.assumptions().caveats();
        outcome.caveats.addAll(caveats);
        outcome.hits = harness.machine.meter().drainHits();
        outcome.observations = harness.observations().withoutOutcomes();
        if (search.calls > 1 || search.isClosed) {
            outcome.completeness = new Completeness(
                    search.calls,
                    search.isClosed,
                    check.calls.threads(),
                    alphabet
                            + (test.mostSize == Settings.UNSET
                                    ? ""
                                    : ", while the object stays in a state that "
                                            + TextFormat.count(test.mostSize, "call") + " can build")
                            + (ProgressChecker.isRequired(check.settings)
                                    ? ", for linearizability and not for progress"
                                    : "")
                            + (check.settings.isWeak() ? ", under sequential consistency" : "")
                            + (caveats.readClock() ? ", with no time passing" : "")
                            + (caveats.readIdentity() ? ", under one layout of thread ids and identity hashes" : ""));
        }
        return outcome;
    }

    private static ScenarioOutcome confirm(Plan plan, ScenarioChecker checker, WorkCounter work) {
        ScenarioOutcome outcome = checker.check(plan, work, false);
        if (outcome.kind == null) {
            throw CannotRunException.limit("A run of the calls " + plan.allCalls()
                    + " fails, but they have too many schedules to find that one again and show it");
        }
        return outcome;
    }
}
