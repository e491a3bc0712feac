package dev.heddle.internal.judge;

import dev.heddle.Correctness;
import dev.heddle.history.MeetingSpecification;
import dev.heddle.history.NoValue;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import dev.heddle.history.Thrown;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.TimePasses;
import dev.heddle.internal.result.FindingsBuilder;
import dev.heddle.internal.result.Obstacle;
import dev.heddle.internal.scenario.PlannedCall;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** What the calls of a check have come to, so that a check which saw nothing is not green. */
public final class Observations {
    private final ObjectTest test;
    // By the operation's index.
    private final BitSet started = new BitSet();
    private final BitSet returned = new BitSet();
    private final BitSet blocked = new BitSet();
    private final BitSet gaveUp = new BitSet();
    private final BitSet stranded = new BitSet();
    private final Map<Integer, Class<?>> thrown = new HashMap<>();
    private boolean sawResult;

    /** Where calls can meet, whether any has ended otherwise than it would alone. */
    private boolean sawPartner;

    /** For each operation, by kind of outcome, the number of scenarios that had it. */
    private final List<Map<String, Integer>> outcomes = new ArrayList<>();

    public Observations(ObjectTest test) {
        this.test = test;
        for (int index = test.operations.size() + test.scripted.size(); index > 0; index--) {
            outcomes.add(new HashMap<>());
        }
    }

    /** A word for all results that are alike. */
    public static String kindOf(@Nullable Object result) {
        if (result == null || (result instanceof Optional<?> optional && optional.isEmpty())) {
            return result == null ? "null" : "empty";
        }
        if (result instanceof Boolean answer) {
            return answer ? "true" : "false";
        }
        return result instanceof Thrown || result instanceof GaveUp
                ? result.toString()
                : result == NoValue.INSTANCE ? "void" : "a value";
    }

    public void noteOutcome(PlannedCall call, String kind) {
        outcomes.get(call.index).put(kind, 1);
    }

    /** Forgets the outcomes, for a search that is of no one scenario. */
    public Observations withoutOutcomes() {
        for (Map<String, Integer> counts : outcomes) {
            counts.clear();
        }
        return this;
    }

    /** By operation and kind of outcome, the number of scenarios that had it. */
    public Map<String, Map<String, Integer>> outcomes() {
        Map<String, Map<String, Integer>> byName = new LinkedHashMap<>();
        for (int index = 0; index < outcomes.size(); index++) {
            String name = test.operation(index).name();
            if (!outcomes.get(index).isEmpty()
                    && !name.equals(PlannedCall.SAME_OBJECTS)
                    && !name.equals(TimePasses.NAME)) {
                byName.putIfAbsent(name, new TreeMap<>());
                add(outcomes.get(index), byName.get(name));
            }
        }
        return byName;
    }

    private static void add(Map<String, Integer> counts, Map<String, Integer> sums) {
        for (Map.Entry<String, Integer> count : counts.entrySet()) {
            sums.put(count.getKey(), sums.getOrDefault(count.getKey(), 0) + count.getValue());
        }
    }

    public void noteStart(PlannedCall call) {
        if (!call.passesTime()) {
            started.set(call.index);
        }
    }

    /** The call stayed blocked for ever. */
    public void noteBlocked(PlannedCall call) {
        blocked.set(call.index);
    }

    /** A call that gave up has not returned. */
    public void noteReturn(PlannedCall call, @Nullable Object result) {
        if (call.passesTime()) {
            return;
        }
        if (result instanceof GaveUp) {
            gaveUp.set(call.index);
            return;
        }
        returned.set(call.index);
        sawResult |= result != NoValue.INSTANCE && result != SubjectItself.THIS;
        sawPartner = sawPartner
                || !(test.specification instanceof MeetingSpecification<?> meetings)
                || needsOthers(meetings, call, result);
    }

    /** Whether a call could not have given such a result as the only call of a run. */
    private static <S> boolean needsOthers(Specification<S> specification, PlannedCall call, @Nullable Object result) {
        try {
            Outcome<S> alone = specification.apply(specification.initialState(), SpecificationAutomaton.callOf(call));
            return alone == null
                    || (result != NoValue.INSTANCE && !kindOf(alone.result()).equals(kindOf(result)));
        } catch (IllegalArgumentException unknown) {
            // The judge refuses the operation.
            return true;
        }
    }

    /** An exception that the test declares counts as a return. */
    public void noteThrow(PlannedCall call, Class<?> exception) {
        sawResult = true;
        if (test.isDeclared(call.operation, exception)) {
            returned.set(call.index);
        } else {
            thrown.putIfAbsent(call.index, exception);
        }
    }

    /** Takes the judge of the calls so far. */
    public void noteDemands(Judge judge) {
        sawResult |= judge.hasDemandedWaiting();
        stranded.or(judge.stranded);
    }

    public void addAll(Observations other) {
        for (int index = 0; index < outcomes.size(); index++) {
            add(other.outcomes.get(index), outcomes.get(index));
        }
        started.or(other.started);
        returned.or(other.returned);
        blocked.or(other.blocked);
        gaveUp.or(other.gaveUp);
        stranded.or(other.stranded);
        for (Map.Entry<Integer, Class<?>> entry : other.thrown.entrySet()) {
            thrown.putIfAbsent(entry.getKey(), entry.getValue());
        }
        sawResult |= other.sawResult;
        sawPartner |= other.sawPartner;
    }

    /**
     * Makes a gap of each operation that never returned, and gives the check up if none did.
     *
     * @param isReplay whether the one scenario was chosen for a failure that may since have been mended
     */
    public void qualify(FindingsBuilder findings, boolean isReplay) {
        if (!findings.isOpen()) {
            return;
        }
        List<String> fates = new ArrayList<>();
        for (int index = started.nextSetBit(0); index >= 0; index = started.nextSetBit(index + 1)) {
            if (!returned.get(index)) {
                Class<?> exception = thrown.get(index);
                String fate = exception == null ? "blocked" : "threw " + exception.getSimpleName();
                fates.add(test.operation(index).name() + " " + fate);
                findings.addGap("no call of " + test.operation(index).name() + " ever returned: it " + fate);
            } else if (stranded.get(index)) {
                findings.addGap(
                        test.operation(index).name()
                                + " can wait where no further call would release it, which was taken as meant (declare it blocking if it is)");
            }
            if (test.operation(index).mayGiveUp() && blocked.get(index) && !gaveUp.get(index)) {
                findings.addGap("no call of " + test.operation(index).name() + " ever gave up, although some waited");
            }
        }
        if (test.specification instanceof MeetingSpecification<?> && !sawPartner && !returned.isEmpty() && !isReplay) {
            findings.addGap(
                    "no two calls ever met: each ended as it would have alone, which a timed call always may (add an operation that has no time-out)");
        }
        // The call that compares identities returns whatever the others do.
        boolean anyReturned = !returned.isEmpty()
                && !test.operation(returned.nextSetBit(0)).name().equals(PlannedCall.SAME_OBJECTS);
        if (!anyReturned && !fates.isEmpty() && !isReplay) {
            findings.giveUp(new Obstacle(
                    "No call ever returned, so nothing was shown: " + String.join(", and ", fates),
                    List.of(),
                    "Give the operations arguments that they accept, or add one that lets them return. If the exception is"
                            + " the result to check, declare it with .expecting(...) or @Operation(expected = ...)."));
        }
    }

    /** Adds a gap if no history could have been wrong. */
    public void noteIfBlind(FindingsBuilder findings) {
        boolean compares = test.correctness != Correctness.NONE;
        if (findings.isOpen() && !started.isEmpty() && test.invariants.isEmpty() && !(sawResult && compares)) {
            findings.addGap((compares ? "no operation has a result" : "results are not compared")
                    + " and there is no invariant, so only deadlocks and exceptions were checked");
        }
    }
}
