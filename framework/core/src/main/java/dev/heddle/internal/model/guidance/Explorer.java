package dev.heddle.internal.model.guidance;

import dev.heddle.Generator;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.GeneratorKinds;
import dev.heddle.vm.internal.Feedback;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Seeks the sequences whose last call takes a new branch, by varying and repeating the calls after those that it has. */
final class Explorer {
    private static final int FEW_REPEATS = 6;

    /** The sequences whose last call did something new: in the subject's own code, and only in what that calls. */
    final List<CallSequence> frontier = new ArrayList<>();

    final List<CallSequence> outerFrontier = new ArrayList<>();

    /** Sequences of one or two calls, each to another state. */
    final List<CallSequence> shallow = new ArrayList<>();

    private enum Keys {
        NEW,
        SAME,
        COLLIDING,
        FALLING,
        IN_USE
    }

    private final SequenceRunner runner;
    private final ArgumentChoices choices;
    private final Set<Long> queued = new HashSet<>();
    private final Set<Long> shallowStates = new HashSet<>();
    private final Set<List<Integer>> solved = new HashSet<>();
    private final Deque<CallSequence> toVary = new ArrayDeque<>();
    private final Deque<CallSequence> toRepeat = new ArrayDeque<>();
    private final Deque<CallSequence> outer = new ArrayDeque<>();
    private long budget;

    Explorer(SequenceRunner runner, ArgumentChoices choices) {
        this.runner = runner;
        this.choices = choices;
    }

    /** Ends when the work is done or nothing is new, or when the runner has a wrong sequence. */
    void explore(long work) {
        budget = work;
        // Large numbers come after plain ones, so that a plain fault is not put down to them, and find nothing new.
        for (int operation : runner.operationsOf(-1)) {
            attempt(runner.empty, choices.freshCall(operation, 0, runner.usualThread(operation)));
        }
        runner.setLearning(false);
        choices.domains.learn(choices);
        runner.setLearning(true);
        enqueue(runner.empty, true);
        while (goesOn() && !(toVary.isEmpty() && toRepeat.isEmpty() && outer.isEmpty())) {
            if (toVary.isEmpty() && toRepeat.isEmpty()) {
                toRepeat.add(outer.element());
                toVary.add(outer.remove());
            }
            for (int i = 0; i < 2 && !toVary.isEmpty(); i++) {
                vary(toVary.remove());
            }
            if (!toRepeat.isEmpty()) {
                repeatEach(toRepeat.remove());
            }
        }
    }

    private boolean goesOn() {
        return runner.wrong == null && runner.work() < budget;
    }

    private void enqueue(CallSequence sequence, boolean isOwn) {
        if (sequence.length <= runner.limits.before() && queued.add(sequence.state)) {
            if (sequence.length == 0) {
                toVary.push(sequence);
                toRepeat.push(sequence);
            } else if (isOwn) {
                toVary.add(sequence);
                toRepeat.add(sequence);
            } else {
                outer.add(sequence);
            }
        }
    }

    /** Runs one more call, and keeps it if it does something new. */
    private @Nullable CallSequence attempt(CallSequence from, ReadyCall call) {
        CallSequence next = goesOn() && from.length <= runner.limits.before() ? runner.extend(from, call) : null;
        if (next == null) {
            return null;
        }
        if (next.isNew) {
            (next.isNewInOwnCode ? frontier : outerFrontier).add(next);
        }
        CallSequence pair = next.isNew && next.length > 2 && call.arity() > 0 ? pairFor(next) : null;
        if (pair != null) {
            (next.isNewInOwnCode ? frontier : outerFrontier).add(pair);
            enqueue(pair, next.isNewInOwnCode);
        }
        if (next.changedState() && next.isNew) {
            enqueue(next, next.isNewInOwnCode);
        }
        if (next.changedState() && next.length <= 2 && shallowStates.add(next.state)) {
            shallow.add(next);
        }
        return next;
    }

    /** Seeks one earlier call that is enough to make the last do what was new, as a key that it collides with is. */
    private @Nullable CallSequence pairFor(CallSequence sequence) {
        CallSequence found = null;
        runner.setLearning(false);
        for (CallSequence at = sequence.before();
                found == null && at.length > Math.max(0, sequence.length - runner.limits.repeats()) && goesOn();
                at = at.before()) {
            CallSequence first =
                    runner.growers.get(at.last().operation()) ? runner.extend(runner.empty, at.last()) : null;
            CallSequence both = first == null || !first.changedState() ? null : runner.extend(first, sequence.last());
            found = both != null && !both.blocks() && runner.had(sequence.feature) ? both : null;
        }
        runner.setLearning(true);
        return found;
    }

    private void vary(CallSequence from) {
        List<PlannedCall> earlier = from.calls();
        for (int operation : runner.operationsOf(-1)) {
            boolean isEach = runner.calls.simplest(operation, 0).boundToThread
                    && runner.calls.threadFor(operation, runner.limits.threads()) < 0;
            for (int thread = 0; thread < (isEach ? runner.limits.threads() : 1); thread++) {
                for (ReadyCall call :
                        choices.varied(from, earlier, operation, isEach ? thread : runner.usualThread(operation))) {
                    CallSequence next = attempt(from, call);
                    if (next != null) {
                        if (next.changedState() && runner.judgesSequences() && from.length < FEW_REPEATS) {
                            choices.observers().check(next, false);
                        }
                        solve(next);
                    }
                }
            }
        }
    }

    /** Tries the arguments that would turn each comparison of the last call another way. */
    private void solve(CallSequence sequence) {
        ReadyCall call = sequence.last();
        for (int i = 0; i < call.arity(); i++) {
            if (!(call.call().arguments.get(i) instanceof Number argument)) {
                continue;
            }
            long value = argument.longValue();
            for (Feedback.Comparison comparison : sequence.comparisons) {
                boolean isDirect = comparison.left() == value || comparison.right() == value;
                if (comparison.wraps() && comparison.left() == value && value > 1) {
                    choices.noteStride(comparison.right());
                }
                for (int outcome = Feedback.LESS; outcome <= Feedback.GREATER; outcome++) {
                    // Small numbers are often equal by chance, so each comparison gets a second try with another.
                    if (!runner.hasSeen(comparison.site(), outcome)
                            && solved.add(List.of(
                                    comparison.site(), outcome, call.operation(), i, isDirect ? (int) value & 1 : 2))) {
                        long gap = comparison.right() - comparison.left() + outcome - Feedback.EQUAL;
                        if (comparison.right() != value) {
                            attemptWith(sequence, i, value + gap);
                        }
                        if (comparison.left() != value) {
                            attemptWith(sequence, i, value - gap);
                        }
                    }
                }
            }
        }
    }

    private void attemptWith(CallSequence sequence, int parameter, long number) {
        ReadyCall call = choices.withNumber(sequence.last(), parameter, number);
        CallSequence next = call == null ? null : attempt(sequence.before(), call);
        if (next != null && next.isNewInOwnCode) {
            solve(next);
        }
    }

    private void repeatEach(CallSequence from) {
        for (int operation : runner.operationsOf(-1)) {
            List<Generator<?>> generators =
                    runner.test.operations.get(operation).generators();
            boolean isKeyed = !generators.isEmpty() && !(generators.get(0) instanceof GeneratorKinds.Unique);
            for (Keys keys : Keys.values()) {
                boolean applies = keys == Keys.NEW
                        || (isKeyed && (keys == Keys.IN_USE ? from.length > 1 : keys == Keys.SAME || from.length == 0));
                if (applies) {
                    repeat(from, operation, keys);
                }
            }
        }
        if (from.length == 0) {
            cycleEach();
        }
    }

    /** Grows the object with one call over and over, or drains it, and on to any threshold that it is heading for. */
    private void repeat(CallSequence from, int operation, Keys keys) {
        List<PlannedCall> inUse = ArgumentChoices.keysOf(from.calls(), keys == Keys.IN_USE ? Integer.MAX_VALUE : 2);
        int count = keys == Keys.IN_USE ? inUse.size() : repeatsOf(from, operation, keys);
        CallSequence at = from;
        for (int i = 0; i < count; i++) {
            ReadyCall call = next(at, operation, keys, inUse, i, count);
            CallSequence next = call == null ? null : attempt(at, call);
            if (next == null || (!next.changedState() && keys != Keys.IN_USE)) {
                break;
            }
            at = next.changedState() ? next : at;
            if (i == count - 1 && i > 0 && keys != Keys.IN_USE) {
                count += aim(at);
            }
        }
        if (at.length > from.length + 2 && goesOn()) {
            if (runner.judgesSequences()) {
                choices.observers().check(at, true);
            }
            if (from.length == 0 && queued.add(at.state)) {
                toRepeat.add(at);
            }
        }
    }

    private int repeatsOf(CallSequence from, int operation, Keys keys) {
        if (from.length == 0) {
            return keys == Keys.NEW
                    ? Math.max(runner.limits.repeats(), runner.test.capacity + 2)
                    : keys == Keys.SAME ? FEW_REPEATS : runner.limits.repeats() / 4;
        }
        return runner.growers.get(operation) && from.last().operation() == operation
                ? FEW_REPEATS
                : Math.max(FEW_REPEATS, runner.growers.get(operation) ? 0 : from.length + 1);
    }

    private @Nullable ReadyCall next(
            CallSequence at, int operation, Keys keys, List<PlannedCall> inUse, int index, int count) {
        ReadyCall fresh = choices.freshCall(operation, at.length, runner.usualThread(operation));
        return switch (keys) {
            case NEW -> fresh;
            case SAME ->
                index > 0
                        ? choices.withKeyOf(fresh, at.last().call())
                        : inUse.isEmpty() ? fresh : choices.withKeyOf(fresh, inUse.get(inUse.size() - 1));
            case COLLIDING -> choices.withNumber(fresh, 0, 1 + index * choices.stride());
            case FALLING -> choices.withNumber(fresh, 0, (long) count - index);
            case IN_USE -> choices.withKeyOf(fresh, inUse.get(index));
        };
    }

    /** How many more calls to make, if the last two have brought a comparison nearer to turning. */
    private int aim(CallSequence end) {
        long distance = Thresholds.nearest(runner, end.before().comparisons, end.comparisons);
        if (distance == 0 || end.length + distance > runner.limits.before()) {
            return 0;
        }
        end.isAimed = true;
        return (int) distance + 2;
    }

    /** Sends values through the object, so that an index wraps round while the size stays small. */
    private void cycleEach() {
        for (int first : runner.operationsOf(-1)) {
            for (int second : runner.operationsOf(-1)) {
                if (runner.growers.get(first) && !runner.growers.get(second)) {
                    cycle(first, second);
                }
            }
        }
    }

    private void cycle(int grower, int other) {
        CallSequence at = runner.empty;
        for (int i = 0, count = Math.max(runner.limits.repeats() / 2, runner.test.capacity + 2); i < count; i++) {
            CallSequence grown = attempt(at, choices.freshCall(grower, at.length, runner.usualThread(grower)));
            if (grown == null || !grown.changedState()) {
                return;
            }
            ReadyCall call = choices.freshCall(other, grown.length, runner.usualThread(other));
            CallSequence next =
                    attempt(grown, choices.withKeyOf(call, grown.last().call()));
            if (next == null || !next.changedState()) {
                return;
            }
            long distance = i == count - 1 ? Thresholds.nearest(runner, at.before().comparisons, grown.comparisons) : 0;
            if (distance > 0 && next.length + 2 * distance <= runner.limits.before()) {
                next.isAimed = true;
                count += (int) distance + 2;
            }
            at = next;
        }
    }
}
