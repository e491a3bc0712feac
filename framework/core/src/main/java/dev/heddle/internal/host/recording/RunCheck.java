package dev.heddle.internal.host.recording;

import dev.heddle.internal.host.calls.Stacks;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Order;
import dev.heddle.internal.scenario.CallFactory;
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
public final class RunCheck {
    /** A point of the search, and the threads whose calls end next. */
    private record Branch(Timeline timeline, int node, int ending) {}

    private final Judge judge;
    private final Runnable onEvent;
    private final List<PlannedCall> pending = new ArrayList<>();
    private final Deque<Branch> branches = new ArrayDeque<>();
    private final Set<String> tried = new HashSet<>();
    private @Nullable Supplier<RunFailure> furthest;
    private int furthestLength = -1;

    private RunCheck(Judge judge, Runnable onEvent) {
        this.judge = judge;
        this.onEvent = onEvent;
    }

    /** Null if the run is right. A call that has not ended counts as blocked for ever. */
    public static @Nullable RunFailure of(List<RecordedCall> run, Judge judge, CallFactory calls, Runnable onEvent) {
        RunCheck check = new RunCheck(judge, onEvent);
        Timeline start = new Timeline(run, calls.threads());
        for (RecordedCall call : run) {
            if (!call.ended()) {
                check.pending.add(call.call());
            } else if (call.result() instanceof Threw threw
                    && calls.test.isProgrammingError(
                            call.call().operation, threw.exception().getClass())) {
                String advice = " If that is a result that the object should give, declare it as expected.";
                return new RunFailure(threw.failure(FailureKind.EXCEPTION, call.where(), advice), start.finish());
            }
        }
        check.branches.push(new Branch(start, judge.initial(), 0));
        while (!check.branches.isEmpty()) {
            if (check.follow(check.branches.pop())) {
                return null;
            }
        }
        return Objects.requireNonNull(check.furthest).get();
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
                refute(timeline, () -> new RunFailure(new Failure(FailureKind.DEADLOCK, objection), timeline.events()));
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

    private RunFailure impossible(Timeline timeline, int node, RecordedCall call, int result) {
        Failure failure = judge.impossible(node, call.call().thread, call.where(), result);
        if (call.result() instanceof Threw threw) {
            List<Frame> stack = Stacks.of(threw.exception().getStackTrace());
            failure = new Failure(failure.kind(), failure.message(), stack, failure.possible());
        }
        Order order = failure.kind() == FailureKind.NOT_LINEARIZABLE
                ? new RecordedHistory(timeline.events()).order(judge, call)
                : Order.NONE;
        return new RunFailure(failure, timeline.finish(), List.of(), order);
    }

    private void refute(Timeline timeline, Supplier<RunFailure> runFailure) {
        if (timeline.length() >= furthestLength) {
            furthestLength = timeline.length();
            furthest = runFailure;
        }
    }
}
