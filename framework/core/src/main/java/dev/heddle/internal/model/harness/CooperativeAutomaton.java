package dev.heddle.internal.model.harness;

import dev.heddle.internal.judge.DualAutomaton;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.StateTable;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.Reductions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * An object whose calls meet, in a machine of its own, as a specification. Its states are told apart by fingerprint, and each
 * is reached again by the steps that first led to it.
 */
public final class CooperativeAutomaton extends DualAutomaton {
    /** Every access is a step, so that a loop which polls shows. */
    public static final Reductions REDUCTIONS = Reductions.NONE;

    /** In how many orders the calls that one step wakes may go on. */
    public static final int MOST_ORDERS = 24;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Arrival(Act act, int seat, int call, int[] choices) {}

    private final Machine machine;
    private final CooperativeRunner runner;
    private final Predicate<String> isDual;
    private final boolean isOwn;
    private final int mostOrders;
    private final ArgumentKeys arguments = new ArgumentKeys();
    private final StateTable states = new StateTable();
    private final List<Arrival> arrivals = new ArrayList<>();
    private final StateTree tree;
    private final Map<Integer, Boolean> rests = new HashMap<>();

    /**
     * Takes a fixture whose subject is newly made, with {@link #SPARE_SEATS} more workers than the scenarios have threads, and
     * in which no time-out expires by itself.
     *
     * @param isOwn whether the subject is the object under test, and not a class with like-named methods
     * @param isDual by the name of an operation, whether its calls may wait as part of a state
     */
    public CooperativeAutomaton(
            Fixture fixture, boolean isOwn, boolean perThread, Predicate<String> isDual, int mostOrders) {
        super(perThread, fixture.workers - SPARE_SEATS);
        this.machine = fixture.machine;
        this.isDual = isDual;
        this.isOwn = isOwn;
        this.mostOrders = mostOrders;
        runner = new CooperativeRunner(fixture, this, isOwn);
        states.numberOf(machine.fingerprint());
        addState(new int[seats]);
        tree = new StateTree(machine) {
            @Override
            void repeatArrivalAt(int state) {
                Arrival arrival = arrivals.get(state - 1);
                runner.perform(arrival.act(), arrival.seat(), arrival.call(), new Choices(arrival.choices()));
            }
        };
    }

    @Override
    protected List<Transition> perform(Act act, int state, int seat, int call) {
        List<Transition> found = new ArrayList<>();
        int[] script = new int[0];
        for (int orders = 0; script != null && orders < mostOrders; orders++) {
            tree.moveTo(state);
            Choices choices = new Choices(script);
            int[] ended = runner.perform(act, seat, call, choices);
            if (ended != null) {
                int next = arrive(state, new Arrival(act, seat, call, script));
                boolean isNew = true;
                for (Transition known : found) {
                    isNew &= known.state() != next || !Arrays.equals(known.results(), ended);
                }
                if (isNew) {
                    found.add(new Transition(next, ended));
                }
            }
            script = choices.nextScript();
        }
        return isOwn && found.size() > 1 ? leanest(found) : found;
    }

    /** If how many calls end depends on which woken one runs first, that is a race, which may not serve as its own excuse. */
    private static List<Transition> leanest(List<Transition> outcomes) {
        long fewest = outcomes.stream()
                .mapToLong(CooperativeAutomaton::endedBy)
                .filter(ended -> ended > 0)
                .min()
                .orElse(0);
        return outcomes.stream().filter(outcome -> endedBy(outcome) == fewest).toList();
    }

    private static long endedBy(Transition step) {
        return Arrays.stream(step.results()).filter(result -> result != 0).count();
    }

    private int arrive(int from, Arrival arrival) {
        int known = states.size();
        int next = states.numberOf(machine.fingerprint());
        if (next == known) {
            int[] waiting = new int[seats];
            for (int seat = 0; seat < seats; seat++) {
                waiting[seat] = runner.callAt(seat);
            }
            addState(waiting);
            arrivals.add(arrival);
            tree.add(from);
        }
        return next;
    }

    @Override
    public boolean mayWait(int call) {
        return isDual.test(call(call).operation.name());
    }

    @Override
    public boolean mayRest(int state) {
        return rests.computeIfAbsent(state, unused -> {
            tree.moveTo(state);
            return !runner.hasLostWakeUp();
        });
    }

    @Override
    protected Object keyOfArguments(PlannedCall call) {
        return arguments.of(call);
    }

    /** Follows a script of choices, and takes the first option past its end. */
    private static final class Choices implements IntUnaryOperator {
        private final int[] script;
        private final IntList made = new IntList();
        private final IntList widths = new IntList();

        Choices(int[] script) {
            this.script = script;
        }

        @Override
        public int applyAsInt(int options) {
            made.add(made.size() < script.length ? Math.min(script[made.size()], options - 1) : 0);
            widths.add(options);
            return made.last();
        }

        /** Null after the last. */
        int @Nullable [] nextScript() {
            while (!made.isEmpty() && made.last() + 1 == widths.get(made.size() - 1)) {
                made.pop();
            }
            if (made.isEmpty()) {
                return null;
            }
            made.add(made.pop() + 1);
            return made.toArray();
        }
    }
}
