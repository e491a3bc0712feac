package dev.heddle.internal.model.search;

import dev.heddle.internal.model.harness.Harness;
import dev.heddle.internal.model.harness.Move;
import dev.heddle.internal.model.harness.Recorder;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.StaleReads;
import dev.heddle.internal.result.Step;
import dev.heddle.internal.result.TimeOuts;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.StateTable;
import dev.heddle.vm.internal.Inspector;
import dev.heddle.vm.internal.Orderings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns schedules into counterexamples, by running them again with a recorder. */
public record Explainer(
        Harness harness, long seed, @Nullable Plan plan) {
    private static final int LONGEST_LOOP = 2_000;
    private static final int LONG_TURN = 40;
    private static final int TAIL_SHOWN = 3;

    public Counterexample witness(Witness witness) {
        try (Recorder recorder = record(witness)) {
            return StaleReads.explained(TimeOuts.named(withOwnThreads(recorder.finish(
                    witness.failure(), ReplayToken.encode(seed, plan, witness.schedule(), witness.route())))));
        }
    }

    public Counterexample race(int[] schedule, long route) {
        Orderings orderings = harness.orderings;
        if (orderings != null) {
            try (Recorder recorder = new Recorder(harness)) {
                recorder.follow(schedule);
                return withOwnThreads(recorder.finish(
                        Races.failure(orderings.describeRace()), ReplayToken.encode(seed, plan, schedule, route)));
            }
        }
        int[] racers = Races.find(harness, schedule);
        try (Recorder recorder = new Recorder(harness)) {
            Failure failure = Races.show(harness, recorder, schedule, racers);
            return withOwnThreads(
                    recorder.finish(failure, ReplayToken.encode(seed, plan, IntList.join(schedule, racers), route)));
        }
    }

    public Counterexample race(int[] schedule) {
        return race(schedule, ReplayToken.PLAIN_ROUTE);
    }

    /** Gives a number of its own to each thread whose index went to a later one. */
    private Counterexample withOwnThreads(Counterexample found) {
        List<Inspector.Replaced> replaced = harness.inspector.replacedThreads();
        List<String> threads = new ArrayList<>(found.threads());
        List<Step> steps = new ArrayList<>(found.steps());
        Map<Integer, Integer> numbers = new HashMap<>();
        int events = 0;
        for (Step step : steps) {
            events += step.type() == Step.Type.EVENT ? 1 : 0;
        }
        for (int at = steps.size() - 1, next = replaced.size() - 1; at >= 0; at--) {
            Step step = steps.get(at);
            events -= step.type() == Step.Type.EVENT ? 1 : 0;
            for (; next >= 0 && replaced.get(next).events() > events; next--) {
                numbers.put(replaced.get(next).index(), threads.size());
                threads.add(replaced.get(next).name());
            }
            steps.set(at, step.on(numbers.getOrDefault(step.thread(), step.thread())));
        }
        return new Counterexample(
                found.failure(),
                List.copyOf(threads),
                found.calls(),
                List.copyOf(steps),
                found.loopStart(),
                found.replay(),
                found.order());
    }

    /** Follows moves, and leaves the later rounds of loops out of the middle of each long turn. */
    private void follow(Recorder recorder, int[] moves) {
        for (int from = 0, to = 0; from < moves.length; from = to) {
            while (to < moves.length && Move.thread(moves[to]) == Move.thread(moves[from])) {
                to++;
            }
            int tail = to - from > LONG_TURN ? to - TAIL_SHOWN : from;
            harness.inspector.thinTrace(true);
            recorder.follow(Arrays.copyOfRange(moves, from, tail));
            harness.inspector.thinTrace(false);
            recorder.follow(Arrays.copyOfRange(moves, tail, to));
        }
    }

    /** A run along some moves. The description is made at its end. */
    public Counterexample path(int[] moves, Function<Recorder, Failure> description) {
        try (Recorder recorder = new Recorder(harness)) {

            recorder.follow(moves);
            return recorder.finish(description.apply(recorder), ReplayToken.encode(seed, plan, moves));
        }
    }

    /** A run without end. The description is made after one round of its loop. */
    public Counterexample lasso(Lasso lasso, Function<Recorder, Failure> description) {
        try (Recorder recorder = new Recorder(harness)) {
            recorder.follow(lasso.stem());
            recorder.loop(lasso.loop());
            recorder.showBlocked();
            return recorder.finish(
                    description.apply(recorder),
                    ReplayToken.encode(seed, plan, IntList.join(lasso.stem(), lasso.loop())));
        }
    }

    /** Writes a witness down, with the loop of any threads that spin. */
    private Recorder record(Witness witness) {
        FailureKind kind = witness.failure().kind();
        IntList stem = new IntList();
        stem.addAll(witness.schedule());
        int[] loop = witness.atRest() && kind == FailureKind.LIVELOCK ? spin(stem) : new int[0];
        Recorder recorder = new Recorder(harness);
        if (recorder.failure() == null) {
            follow(recorder, stem.toArray());
            recorder.loop(loop);
            if (witness.atRest()) {
                harness.atRest();
            }
        }
        if (kind == FailureKind.DEADLOCK || kind == FailureKind.LIVELOCK) {
            recorder.showBlocked();
        }
        return recorder;
    }

    /** Gives each thread a step in turn until a state repeats. Extends the stem to that state, and returns the loop. */
    private int[] spin(IntList stem) {
        harness.restart();
        for (int i = 0; i < stem.size(); i++) {
            harness.apply(stem.get(i));
        }
        StateTable seen = new StateTable();
        IntList lengths = new IntList();
        int original = stem.size();
        while (stem.size() - original < LONGEST_LOOP) {
            int number = seen.numberOf(harness.machine.fingerprint());
            if (number < lengths.size()) {
                int[] whole = stem.toArray();
                stem.truncate(lengths.get(number));
                return Arrays.copyOfRange(whole, stem.size(), whole.length);
            }
            lengths.add(stem.size());
            for (int thread = 0; thread < harness.machine.threadCount(); thread++) {
                IntList moves = new IntList();
                harness.addMoves(moves, thread);
                if (!moves.isEmpty() && Move.thread(moves.get(0)) == thread && !Move.isOptional(moves.get(0))) {
                    harness.apply(moves.get(0));
                    stem.add(moves.get(0));
                }
            }
        }
        stem.truncate(original);
        return new int[0];
    }
}
