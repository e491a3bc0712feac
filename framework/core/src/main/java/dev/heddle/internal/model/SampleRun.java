package dev.heddle.internal.model;

import dev.heddle.Correctness;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.model.harness.MachineProbe;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.model.harness.Recorder;
import dev.heddle.internal.model.harness.ScenarioHarness;
import dev.heddle.internal.result.Run;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.Scenarios;
import dev.heddle.internal.util.IntList;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.MemoryModel;
import dev.heddle.vm.internal.PolicyChangeException;
import dev.heddle.vm.internal.Reductions;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes one valid run of a test, with calls that overlap. Only a page wants one, so nothing is done until it asks. */
public record SampleRun(ObjectTest test, Settings settings, long scenarios) implements Supplier<@Nullable Run> {
    private static final int MOST_SCENARIOS = 600;
    private static final int ENOUGH_CALLS = 4;
    private static final int MOST_MOVES = 5_000;
    private static final int MOST_TRIES = 20;

    @Override
    public @Nullable Run get() {
        if (test.correctness != Correctness.LINEARIZABILITY) {
            return null;
        }
        try {
            ObjectChecker check = new ObjectChecker(test, settings);
            Plan plan = choosePlan(check);
            if (plan == null) {
                return null;
            }
            ScenarioHarness harness =
                    check.newHarness(check.calls, settings.reductions, IdentityLayout.USUAL, MemoryModel.SEQUENTIAL);
            harness.load(check.bind(plan), check.newJudge(check.calls, IdentityLayout.USUAL));
            Random random = new Random(settings.seed);
            for (int tries = 0; tries < MOST_TRIES && harness.setUp() == null && !harness.isVoid(); tries++) {
                int[] schedule = walk(harness, random);
                if (schedule != null) {
                    return record(harness, schedule);
                }
            }
            return null;
        } catch (CannotRunException | PolicyChangeException e) {
            // The verdict does not rest on the sample, so the page goes without.
            return null;
        }
    }

    /** The first of the scenarios with enough calls in parallel, or else the one with the most. */
    private @Nullable Plan choosePlan(ObjectChecker check) {
        CallFactory calls = check.calls;

        Scenarios all = new Scenarios(
                calls,
                new MachineProbe(check.construct(calls, Reductions.ALL, test.factory, IdentityLayout.USUAL)),
                settings.seed);
        Plan best = null;
        int most = 0;
        for (int i = 0; i < Math.min(scenarios, MOST_SCENARIOS) && most < ENOUGH_CALLS; i++) {
            Plan plan = all.next();
            if (plan != null && plan.parallel().size() > most) {
                best = plan;
                most = plan.parallel().size();
            }
        }
        return best;
    }

    /** A random schedule to the end; or null if it does not end, or taught the machine what makes it another. */
    private static int @Nullable [] walk(ScenarioHarness harness, Random random) {
        harness.restart();
        IntList schedule = new IntList();
        while (schedule.size() < MOST_MOVES) {
            IntList moves = new IntList();
            harness.addMoves(moves, 0);
            if (harness.obliged() == 0) {
                return harness.machine.assumptions().isStale() ? null : schedule.toArray();
            }
            int move = moves.get(random.nextInt(moves.size()));
            if (!Move.isOptional(move)) {
                schedule.add(move);
                if (harness.apply(move) != null) {
                    return null;
                }
            }
        }
        return null;
    }

    private static @Nullable Run record(ScenarioHarness harness, int[] schedule) {
        try (Recorder recorder = new Recorder(harness)) {
            recorder.follow(schedule);
            if (recorder.failure() != null || harness.atRest() != null) {
                return null;
            }
            recorder.showBlocked();
            Run run = recorder.finishValid();
            return run.order().calls().isEmpty() ? null : run;
        }
    }
}
