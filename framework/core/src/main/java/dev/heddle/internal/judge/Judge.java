package dev.heddle.internal.judge;

import dev.heddle.Correctness;
import dev.heddle.MisuseException;
import dev.heddle.history.Thrown;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.LongMap;
import dev.heddle.internal.util.ValueText;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Follows a history event by event, as a numbered node, and says when and why it stops being correct. */
public final class Judge {
    private static final int MOST_LISTED = 8;
    private static final int MOST_SIZED_STATES = 20_000;

    /** Scenarios share few histories, and tables that outgrow the processor's cache cost more than they save. */
    private static final long CACHED_WORDS = 1 << 16;

    private final Automaton automaton;
    private final CallFactory calls;
    private final LongMap releasable = new LongMap();

    /** By index, the operations that stayed blocked past all help, and were excused only because they can give up. */
    final BitSet stranded = new BitSet();

    /** Null under linearizability. */
    private final @Nullable WeakCondition reorderings;

    private Linearizations linearizations;
    private int initial = Linearizations.NONE;
    /** Set where results are not compared. */
    private @Nullable SequentialExceptions exceptions;

    public Judge(Automaton automaton, CallFactory calls) {
        this.linearizations = new Linearizations(automaton, calls.test, calls.threads());
        this.automaton = automaton;
        this.calls = calls;
        reorderings = calls.test.correctness == Correctness.LINEARIZABILITY
                ? null
                : RegisterCondition.isFor(calls.test.correctness)
                        ? new RegisterCondition(automaton, calls.test)
                        : new Reorderings(automaton, calls.test, calls.threads());
    }

    /** Whether a failure of this kind is one that {@link #impossible} explains. */
    public static boolean isWrongResult(@Nullable FailureKind kind) {
        return kind == FailureKind.NOT_LINEARIZABLE
                || kind == FailureKind.NOT_SEQUENTIALLY_CONSISTENT
                || kind == FailureKind.NOT_QUIESCENTLY_CONSISTENT
                || kind == FailureKind.NOT_SERIALIZABLE
                || kind == FailureKind.NOT_REGULAR
                || kind == FailureKind.NOT_SAFE;
    }

    /** Takes the scenario whose histories come next. The weaker conditions need to know where its parts end. */
    public void load(Plan plan) {
        if (reorderings != null) {
            initial = reorderings.initial(plan);
            exceptions = calls.test.correctness == Correctness.NONE
                    ? new SequentialExceptions(automaton, calls, plan)
                    : null;
        } else if (linearizations.weight() > CACHED_WORDS) {
            linearizations = new Linearizations(automaton, calls.test, calls.threads());
        }
    }

    /** Roughly how many words of memory this holds. What the specification has answered only grows, so a long check replaces it now and then. */
    public long weight() {
        return automaton.weight() + linearizations.weight() + (reorderings == null ? 0 : reorderings.weight());
    }

    /** Whether a specification that the test gave has had a call wait, so that merely to return can be wrong. */
    public boolean hasDemandedWaiting() {
        return !calls.test.isOwnSpecification() && automaton.hasBlocked();
    }

    public ResultTable results() {
        return automaton.results;
    }

    public int numberOf(PlannedCall call) {
        return automaton.numberOf(call);
    }

    public int initial() {
        if (reorderings != null && initial < 0) {
            throw new IllegalStateException("No scenario has been loaded");
        }
        return reorderings == null ? linearizations.initial : initial;
    }

    public int start(int node, int thread, int call) {
        return reorderings == null ? linearizations.start(node, thread, call) : reorderings.start(node, thread, call);
    }

    /** Negative if the result is impossible. */
    public int finish(int node, int thread, int result) {
        if (exceptions != null
                && reorderings != null
                && results().get(result) instanceof Thrown
                && !exceptions.allows(automaton.call(reorderings.pendingCall(node, thread)), result)) {
            return Linearizations.NONE;
        }
        return reorderings == null
                ? linearizations.finish(node, thread, result)
                : reorderings.finish(node, thread, result);
    }

    /** Whether one node is known to allow whatever another does. */
    public boolean includes(int node, int other) {
        return reorderings == null && linearizations.includes(node, other);
    }

    /** The states of the specification that at most so many of some calls lead to. */
    public BitSet statesWithin(int length, IntList numbers) {
        BitSet all = new BitSet();
        all.set(Automaton.INITIAL);
        BitSet newest = (BitSet) all.clone();
        for (int made = 0; made < length && !newest.isEmpty(); made++) {
            BitSet next = new BitSet();
            for (int state = newest.nextSetBit(0); state >= 0; state = newest.nextSetBit(state + 1)) {
                for (int i = 0; i < numbers.size(); i++) {
                    long step = automaton.step(state, numbers.get(i));
                    if (step != Automaton.BLOCKED) {
                        next.set(Automaton.stateOf(step));
                    }
                }
            }
            next.andNot(all);
            all.or(next);
            newest = next;
            if (all.cardinality() > MOST_SIZED_STATES) {
                throw new MisuseException("More than " + MOST_SIZED_STATES
                        + " states of the object have a size of up to " + length + ". Give exhaustive a smaller size");
            }
        }
        return all;
    }

    /** Whether each order of a linearizable history, with any of its pending calls, ends in one of some states. */
    public boolean staysWithin(int node, BitSet states) {
        return linearizations.staysWithin(node, states);
    }

    /** Explains a result that {@link #finish} refused. */
    public Failure impossible(int node, int thread, String call, int result) {
        if (exceptions != null) {
            return new Failure(
                    FailureKind.EXCEPTION,
                    call + " threw " + results().get(result)
                            + ", which it does in no run of one call at a time. If that is a result that the object should give, declare it as expected.");
        }
        if (reorderings != null) {
            return reorderings instanceof RegisterCondition register
                    ? register.impossible(node, thread, call, result)
                    : unexplained();
        }
        TreeSet<String> possible = new TreeSet<>();
        BitSet numbers = linearizations.possibleResults(node, thread);
        for (int number = numbers.nextSetBit(0); number >= 0; number = numbers.nextSetBit(number + 1)) {
            possible.add(ValueText.describe(results().get(number)));
        }
        Object value = results().get(result);
        if (value instanceof GaveUp) {
            return new Failure(
                    FailureKind.NOT_LINEARIZABLE,
                    call + " gave up with " + value
                            + ", so it must have no effect, but the other results need it to have had one.");
        }
        List<String> listed = new ArrayList<>(possible).subList(0, Math.min(possible.size(), MOST_LISTED));
        String alternatives = String.join(" or ", listed) + (possible.size() > MOST_LISTED ? " and others" : "");
        return new Failure(
                FailureKind.NOT_LINEARIZABLE,
                call + (value instanceof Thrown ? " threw " : " returned ") + ValueText.describe(value)
                        + ", which no order of the calls allows. "
                        + (possible.isEmpty()
                                ? "It should have blocked."
                                : "It could only have given " + alternatives + "."),
                List.of(),
                List.copyOf(possible));
    }

    /** Under a weaker condition no single result is to blame. */
    private Failure unexplained() {
        return switch (calls.test.correctness) {
            case SEQUENTIAL_CONSISTENCY ->
                new Failure(
                        FailureKind.NOT_SEQUENTIALLY_CONSISTENT,
                        "No order that keeps each thread's calls in their order gives these results.");
            case QUIESCENT_CONSISTENCY ->
                new Failure(
                        FailureKind.NOT_QUIESCENTLY_CONSISTENT,
                        "No order that keeps calls on their side of each moment of rest gives these results."
                                + (calls.test.marksRelaxedOperations()
                                        ? " Only operations marked @QuiescentConsistent may leave their real-time order."
                                        : ""));
            default -> new Failure(FailureKind.NOT_SERIALIZABLE, "No order of the calls at all gives these results.");
        };
    }

    /** Why the pending calls may not stay blocked for ever, as a sentence after a space; or null if they may. */
    public @Nullable String objectionToBlocking(int node, List<PlannedCall> pending) {
        IntList states = reorderings == null ? linearizations.blockingStates(node) : reorderings.blockingStates(node);
        if (states.isEmpty()) {
            return " In every order of the calls, " + (pending.size() == 1 ? "this one" : "one of these")
                    + " would have returned.";
        }
        // An object that leaks a lock or loops for ever also does so as its own specification, which must not excuse
        // it.
        BitSet excused = null;
        for (int i = 0; i < states.size(); i++) {
            BitSet lost = new BitSet();
            boolean isExcused = true;
            for (PlannedCall call : pending) {
                OperationDeclaration operation = call.operation;
                if (calls.test.isOwnSpecification()
                        && !operation.isDeclaredBlocking()
                        && (stranded.get(call.index) || !canRelease(states.get(i), call))) {
                    lost.set(call.index);
                    isExcused &= operation.mayGiveUp();
                }
            }
            if (lost.isEmpty()) {
                return null;
            }
            excused = isExcused ? lost : excused;
        }
        if (excused != null) {
            stranded.or(excused);
            return null;
        }
        return " It does so even when calls run one at a time, and no further call of the test's operations releases it. If it is meant to wait, declare it blocking.";
    }

    private boolean canRelease(int state, PlannedCall call) {
        int blocked = numberOf(call);
        long key = (long) state << 32 | blocked;
        if (releasable.get(key) == LongMap.ABSENT) {
            IntList responses = new IntList();
            BitSet seen = new BitSet();
            for (PlannedCall response : calls.responsesTo(call)) {
                int number = numberOf(response);
                if (!seen.get(number)) {
                    seen.set(number);
                    responses.add(number);
                }
            }
            boolean isReleased = automaton instanceof DualAutomaton dual
                    ? new DualReleases(dual, calls.takesThreadIndex()).canRelease(state, blocked, responses.toArray())
                    : linearizations.canRelease(state, blocked, responses.toArray());
            releasable.put(key, isReleased ? 1 : 0);
        }
        return releasable.get(key) == 1;
    }
}
