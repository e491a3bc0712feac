package dev.heddle.internal.model.guidance;

import dev.heddle.Correctness;
import dev.heddle.MisuseException;
import dev.heddle.history.Thrown;
import dev.heddle.internal.description.InvariantDeclaration;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.judge.Judge;
import dev.heddle.internal.judge.Linearizations;
import dev.heddle.internal.judge.Observations;
import dev.heddle.internal.model.harness.Fixture;
import dev.heddle.internal.model.harness.GuestResults;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.LongMap;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Feedback;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.SequentialRunner.Ending;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs calls one at a time in a machine, from the end of any earlier sequence, and says what is new or wrong in each. */
final class SequenceRunner {
    private static final long MOST_LOOPS = 100_000;
    private static final int MOST_CELLS = 200_000;

    /** What a call costs beside its instructions. */
    private static final int CALL_COST = 60;

    final Fixture fixture;
    final Machine machine;
    final CallFactory calls;
    final ObjectTest test;
    final Judge judge;
    final GuideLimits limits;
    final Feedback feedback = new Feedback();
    final CallSequence empty = new CallSequence(null, null);

    /** By operation: whether a call has changed some state, and whether one has changed a new object. */
    final BitSet mutators = new BitSet();

    final BitSet growers = new BitSet();

    /** The sequence whose last call went wrong. */
    @Nullable
    CallSequence wrong;

    /** The shortest one that was refused past the horizon. */
    @Nullable
    CallSequence refused;

    /** The first whose last call rejects an argument that the guide chose itself. */
    @Nullable
    CallSequence rejected;

    private final Map<List<Integer>, ReadyCall> ready = new HashMap<>();
    private final List<Invocation> conditions = new ArrayList<>();
    private final LongMap features = new LongMap();
    private final LongMap outcomes = new LongMap();
    private final List<CallSequence> path = new ArrayList<>();
    private final IntList marks = new IntList();
    private long overhead;
    private boolean isLearning = true;

    /** Takes a fixture whose subject is newly made. */
    SequenceRunner(Fixture fixture, CallFactory calls, Judge judge) {
        this.fixture = fixture;
        this.machine = fixture.machine;
        this.calls = calls;
        this.test = calls.test;
        this.judge = judge;
        limits = GuideLimits.of(test);
        for (InvariantDeclaration invariant : test.invariants) {
            conditions.add(fixture.prepare(invariant.condition(), List.of()));
        }
        fixture.runner.limitLoops(MOST_LOOPS);
        machine.meter().setFeedback(feedback);
        machine.meter().setFeedback(null);
        empty.state = machine.fingerprint().high();
        empty.node = judges() ? judge.initial() : Linearizations.NONE;
        arrive(empty);
    }

    /** The weaker conditions need to know a whole scenario first. */
    boolean judges() {
        return test.correctness == Correctness.LINEARIZABILITY;
    }

    /** Whether calls that run one at a time can have wrong results. */
    boolean judgesSequences() {
        return judges() && !test.isOwnSpecification();
    }

    /** Says whether calls use up the novelty of their branches. Those that nothing is built on must not. */
    void setLearning(boolean value) {
        isLearning = value;
    }

    boolean isLearning() {
        return isLearning;
    }

    /** In instructions, roughly. */
    long work() {
        return feedback.instructions + overhead;
    }

    /** The operations that may be called any number of times by a thread; with -1, by any. */
    List<Integer> operationsOf(int thread) {
        List<Integer> indexes = new ArrayList<>();
        for (int index = 0; index < test.operations.size(); index++) {
            int owner = calls.threadFor(index, limits.threads());
            if (!test.operations.get(index).once() && (thread < 0 || owner < 0 || owner == thread)) {
                indexes.add(index);
            }
        }
        return indexes;
    }

    int usualThread(int operation) {
        return Math.max(0, calls.threadFor(operation, limits.threads()));
    }

    /** Equal calls are one object. */
    ReadyCall call(int operation, int[] picks, int thread) {
        List<Integer> key = new ArrayList<>(List.of(operation, thread));
        for (int pick : picks) {
            key.add(pick);
        }
        ReadyCall known = ready.get(key);
        if (known == null) {
            PlannedCall call = calls.generate(operation, picks.clone(), thread, thread + 1);
            known = new ReadyCall(call, fixture.prepare(call.operation.body(), call), judge.numberOf(call));
            ready.put(key, known);
        }
        return known;
    }

    ReadyCall call(PlannedCall planned) {
        int[] picks = new int[planned.arguments.size()];
        Arrays.setAll(picks, planned::pick);
        return call(planned.index, picks, planned.thread);
    }

    /** Whether the last call that was run had a feature. */
    boolean had(int feature) {
        for (int i = 0; i < feedback.featureCount(); i++) {
            if (feedback.feature(i) == feature) {
                return true;
            }
        }
        return false;
    }

    /** Whether the subject has ever made a comparison come out in some way. */
    boolean hasSeen(int site, int outcome) {
        return outcomes.get((long) site << 2 | outcome) != LongMap.ABSENT;
    }

    /** One more call. Null if it cannot be run, is wrong or is refused; the fields say which of the last two. */
    @Nullable
    CallSequence extend(CallSequence from, ReadyCall call) {
        CallSequence next = new CallSequence(from, call);
        try {
            moveTo(from);
            boolean isFaulty = !run(next);
            if (!isFaulty && !isMisjudged(next) && keepsInvariants(next)) {
                if (isLearning) {
                    noteFeatures(next);
                }
                return next;
            }
            if (isRejected(next)) {
                rejected = rejected != null ? rejected : next;
                return null;
            }
            boolean isFull = next.length > limits.horizon()
                    && (isFaulty ? !next.isAimed && isOutOfBounds(next) : isRefusal(next));
            if (!isFull) {
                wrong = next;
            } else if (refused == null || next.length < refused.length) {
                refused = next;
            }
        } catch (CannotRunException | MisuseException unusable) {
            // If that matters, a search will meet it too, and in a scenario that the report can name.
            overhead += MOST_LOOPS / 10;
        }
        return null;
    }

    /** Returns false if the call throws what is never a result. */
    private boolean run(CallSequence next) {
        ReadyCall call = next.last();
        long before = feedback.instructions;
        int top = machine.nextAddress();
        Ending ending;
        feedback.clear();
        machine.meter().setFeedback(feedback);
        try {
            ending = execute(call);
        } finally {
            machine.meter().setFeedback(null);
        }
        if (machine.nextAddress() - top > MOST_CELLS) {
            throw CannotRunException.limit("A call allocates too much to build on");
        }
        next.instructions = feedback.instructions - before;
        next.comparisons = feedback.comparisons();
        overhead += CALL_COST;
        if (ending == Ending.BLOCKED) {
            return true;
        }
        next.result = resultOf(call);
        next.value = judge.results().get(next.result);
        if (isProgrammingError(call)) {
            return false;
        }
        next.state = machine.fingerprint().high();
        overhead += machine.floatingCount();
        arrive(next);
        return true;
    }

    private Ending execute(ReadyCall call) {
        fixture.runner.seed(0);
        return fixture.runner.run(machine.thread(call.thread()), call.invocation());
    }

    /** Of the call that has just ended. */
    int resultOf(ReadyCall call) {
        return GuestResults.numberOf(fixture, judge.results(), call.call(), call.invocation());
    }

    boolean isProgrammingError(ReadyCall call) {
        return machine.threw()
                && test.isProgrammingError(call.call().operation, fixture.inspector.classOf((int) machine.result()));
    }

    private boolean isMisjudged(CallSequence next) {
        if (!judgesSequences()) {
            return false;
        }
        return next.blocks() ? !mayBlock(next) : nodeOf(next) < 0;
    }

    /** Whether the judge lets the last call, which blocks, do so. */
    boolean mayBlock(CallSequence blocked) {
        ReadyCall call = blocked.last();
        int node = nodeOf(blocked.before());
        return node >= 0
                && judge.objectionToBlocking(judge.start(node, call.thread(), call.number()), List.of(call.call()))
                        == null;
    }

    private boolean keepsInvariants(CallSequence next) {
        return !next.changedState() || invariantsHold();
    }

    boolean invariantsHold() {
        return fixture.checkAll(test.invariants, conditions, false) == null;
    }

    private static boolean isRejected(CallSequence next) {
        boolean hasLiteral = false;
        for (int pick : next.last().picks()) {
            hasLiteral |= pick < 0;
        }
        return hasLiteral && Thrown.of(IllegalArgumentException.class).equals(next.value);
    }

    private static boolean isRefusal(CallSequence next) {
        return next.blocks() || next.value instanceof Thrown || Boolean.FALSE.equals(next.value);
    }

    private static boolean isOutOfBounds(CallSequence next) {
        return String.valueOf(next.value).contains("OutOfBounds");
    }

    /** Negative if the judge has no opinion, or rejects the sequence. */
    int nodeOf(CallSequence sequence) {
        Deque<CallSequence> open = new ArrayDeque<>();
        for (CallSequence at = sequence; at.node == CallSequence.UNJUDGED; at = at.before()) {
            open.push(at);
        }
        for (CallSequence at : open) {
            int node = at.before().node;
            int thread = at.last().thread();
            at.node = node < 0
                    ? node
                    : judge.finish(judge.start(node, thread, at.last().number()), thread, at.result);
        }
        return sequence.node;
    }

    private void noteFeatures(CallSequence next) {
        int operation = next.last().operation();
        for (int i = 0; i < feedback.featureCount(); i++) {
            noteFeature(next, feedback.feature(i));
        }
        // The JDK's code may decide the result, as a map's replace does, so each kind of result counts as a branch.
        noteFeature(next, (next.blocks() ? 0 : Observations.kindOf(next.value).hashCode()) << 1 | 1);
        for (Feedback.Comparison comparison : next.comparisons) {
            outcomes.put((long) comparison.site() << 2 | comparison.outcome(), 1);
        }
        if (next.changedState()) {
            mutators.set(operation);
            if (next.length == 1) {
                growers.set(operation);
            }
        }
    }

    private void noteFeature(CallSequence next, int feature) {
        long key = (long) feature << 16 | next.last().operation();
        if (features.get(key) == LongMap.ABSENT) {
            features.put(key, 1);
            next.feature = next.isNewInOwnCode ? next.feature : feature;
            next.isNew = true;
            next.isNewInOwnCode |= Feedback.isOwn(feature);
        }
    }

    /** Puts the machine at the end of a sequence that does not block. */
    void moveTo(CallSequence target) {
        Deque<CallSequence> missing = new ArrayDeque<>();
        CallSequence known = target;
        for (; known.length >= path.size() || path.get(known.length) != known; known = known.before()) {
            missing.push(known);
        }
        path.subList(known.length + 1, path.size()).clear();
        marks.truncate(path.size());
        machine.undo(marks.last());
        for (CallSequence next : missing) {
            execute(next.last());
            overhead += next.instructions / 3 + CALL_COST / 3;
            arrive(next);
        }
    }

    private void arrive(CallSequence sequence) {
        path.add(sequence);
        marks.add(machine.mark());
    }
}
