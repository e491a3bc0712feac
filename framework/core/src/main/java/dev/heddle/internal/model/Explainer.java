package dev.heddle.internal.model;

import dev.heddle.internal.graph.Paths;
import dev.heddle.internal.graph.StateGraph;
import dev.heddle.internal.harness.Harness;
import dev.heddle.internal.harness.Recorder;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.ReplayToken;
import dev.heddle.internal.search.Races;
import dev.heddle.internal.search.SafetySearch;
import dev.heddle.internal.search.Witness;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Turns schedules into counterexamples, by running them again with a recorder. */
record Explainer(Harness harness, long seed, @Nullable Plan plan) {
    Counterexample witness(SafetySearch search, Witness witness) {
        try (Recorder recorder = search.record(witness)) {
            return recorder.finish(witness.failure(), ReplayToken.encode(seed, plan, witness.schedule()));
        }
    }

    Counterexample race(int[] schedule) {
        int[] racers = Races.find(harness, schedule);
        try (Recorder recorder = new Recorder(harness)) {
            Failure failure = Races.show(harness, recorder, schedule, racers);
            return recorder.finish(failure, ReplayToken.encode(seed, plan, Paths.join(schedule, racers)));
        }
    }

    /** A path of a graph. The description is made at its end. */
    Counterexample path(StateGraph graph, int[] edges, Function<Recorder, Failure> description) {
        try (Recorder recorder = new Recorder(harness)) {
            int[] moves = graph.moves(edges);
            recorder.follow(moves);
            return recorder.finish(description.apply(recorder), ReplayToken.encode(seed, plan, moves));
        }
    }

    /** A run without end. The description is made after one round of its loop. */
    Counterexample lasso(StateGraph graph, Paths.Lasso lasso, Function<Recorder, Failure> description) {
        try (Recorder recorder = new Recorder(harness)) {
            recorder.follow(graph.moves(lasso.stem()));
            recorder.loop(graph.moves(lasso.loop()));
            recorder.showBlocked();
            return recorder.finish(
                    description.apply(recorder),
                    ReplayToken.encode(seed, plan, graph.moves(Paths.join(lasso.stem(), lasso.loop()))));
        }
    }
}
