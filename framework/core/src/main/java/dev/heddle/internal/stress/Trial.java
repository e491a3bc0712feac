package dev.heddle.internal.stress;

import dev.heddle.internal.harness.Judge;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.Kind;
import dev.heddle.internal.result.Order;
import dev.heddle.internal.scenario.Calls;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.vm.internal.Frame;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Judges one recorded run. It fails only if it does so however the choices of its {@link Timeline} go. */
final class Trial {
    /** A point of the search, and the threads whose calls end next. */
    private record Branch(Timeline timeline, int node, int ending) {}

    private final Judge judge;
    private final Runnable onEvent;
    private final List<PlannedCall> pending = new ArrayList<>();
    private final Deque<Branch> branches = new ArrayDeque<>();
    private final Set<String> tried = new HashSet<>();
    private @Nullable Supplier<Ruling> furthest;
    private int furthestLength = -1;

    private Trial(Judge judge, Runnable onEvent) {
        this.judge = judge;
        this.onEvent = onEvent;
    }

    /** Null if the run is right. A call that has not ended counts as blocked for ever. */
    static @Nullable Ruling of(List<RecordedCall> run, Judge judge, Calls calls, Runnable onEvent) {
        Trial trial = new Trial(judge, onEvent);
        Timeline start = new Timeline(run, calls.threads());
        for (RecordedCall call : run) {
            if (!call.ended()) {
                trial.pending.add(call.call());
            } else if (call.result() instanceof Threw threw
                    && calls.test.isProgrammingError(
                            call.call().operation, threw.exception().getClass())) {
                String advice = " If that is a result that the object should give, declare it as expected.";
                return new Ruling(threw.failure(Kind.EXCEPTION, call.where(), advice), start.finish());
            }
        }
        trial.branches.push(new Branch(start, judge.initial(), 0));
        while (!trial.branches.isEmpty()) {
            if (trial.follow(trial.branches.pop())) {
                return null;
            }
        }
        return Objects.requireNonNull(trial.furthest).get();
    }

    /** Goes as far as the next choice, and returns whether that is the end of a run that is right. */
    private boolean follow(Branch branch) {
        Timeline timeline = branch.timeline();
        int node = branch.node();
        for (int set = branch.ending(); set != 0; set &= set - 1) {
            int thread = Integer.numberOfTrailingZeros(set);
            RecordedCall call = timeline.advance(thread);
            int result = judge.results().numberOf(call.call(), Threw.comparable(call.result()));
            int before = node;
            node = judge.finish(before, thread, result);
            if (node < 0) {
                refute(timeline, () -> impossible(timeline, before, call, result));
                return false;
            }
        }
        for (int thread = timeline.starter(); thread >= 0; thread = timeline.starter()) {
            onEvent.run();
            node = judge.start(
                    node, thread, judge.numberOf(timeline.advance(thread).call()));
        }
        List<Integer> choices = timeline.choices();
        if (choices.isEmpty()) {
            String objection = pending.isEmpty() ? null : judge.objectionToBlocking(node, pending);
            if (objection != null) {
                refute(timeline, () -> new Ruling(new Failure(Kind.DEADLOCK, objection), timeline.events()));
            }
            return objection == null;
        }
        if (choices.size() == 1) {
            branches.push(new Branch(timeline, node, choices.get(0)));
        } else if (tried.add(Arrays.toString(timeline.key(node)))) {
            for (int choice : choices) {
                branches.push(new Branch(new Timeline(timeline), node, choice));
            }
        }
        return false;
    }

    private Ruling impossible(Timeline timeline, int node, RecordedCall call, int result) {
        Failure failure = judge.impossible(node, call.call().thread, call.where(), result);
        if (call.result() instanceof Threw threw) {
            List<Frame> stack = Stacks.of(threw.exception().getStackTrace());
            failure = new Failure(failure.kind(), failure.message(), stack, failure.possible());
        }
        Order order = failure.kind() == Kind.NOT_LINEARIZABLE
                ? new Chronicle(timeline.events()).order(judge, call)
                : Order.NONE;
        return new Ruling(failure, timeline.finish(), List.of(), order);
    }

    private void refute(Timeline timeline, Supplier<Ruling> ruling) {
        if (timeline.length() >= furthestLength) {
            furthestLength = timeline.length();
            furthest = ruling;
        }
    }
}
