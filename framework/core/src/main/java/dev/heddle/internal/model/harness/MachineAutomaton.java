package dev.heddle.internal.model.harness;

import dev.heddle.internal.description.Target;
import dev.heddle.internal.judge.Automaton;
import dev.heddle.internal.judge.SequentialMethods;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.StateTable;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.SequentialRunner.Ending;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;

/**
 * An object that runs one call at a time in a machine of its own. Its states are told apart by fingerprint, so it needs
 * no {@code equals}, and each is reached again by the calls that first led to it.
 */
public final class MachineAutomaton extends Automaton {
    /** How often a call that draws at random is run again, with other draws, to see that its result stays. */
    private static final int RETRIALS = 6;

    private final Fixture fixture;
    private final Machine machine;
    private final boolean isOwn;
    private final ArgumentKeys arguments = new ArgumentKeys();
    private final StateTable states = new StateTable();

    private final List<PlannedCall> arrivals = new ArrayList<>();
    private final IdentityHashMap<PlannedCall, Invocation> invocations = new IdentityHashMap<>();

    private final StateTree tree;

    /**
     * Takes a fixture whose subject is newly made.
     *
     * @param isOwn whether the subject is the object under test, and not a class with like-named methods
     */
    public MachineAutomaton(Fixture fixture, boolean isOwn, boolean perThread) {
        super(perThread);
        this.fixture = fixture;
        this.machine = fixture.machine;
        this.isOwn = isOwn;
        states.numberOf(machine.fingerprint());
        tree = new StateTree(machine) {
            @Override
            void repeatArrivalAt(int state) {
                PlannedCall call = arrivals.get(state - 1);
                execute(call, invocationOf(call), 0);
            }
        };
    }

    @Override
    @NotInlined
    protected long run(int state, PlannedCall call) {
        tree.moveTo(state);
        machine.assumptions().caveats().clear();
        int result = attempt(call, 0);
        if (fixture.runner.chose() || machine.assumptions().caveats().drew()) {
            for (int trial = 1; trial <= RETRIALS; trial++) {
                tree.moveTo(state);
                if (attempt(call, trial) != result) {
                    throw notDeterministic(call + " depends on a random draw");
                }
            }
            tree.moveTo(state);
            attempt(call, 0);
        }
        if (result == 0) {
            return BLOCKED;
        }
        int known = states.size();
        int next = states.numberOf(machine.fingerprint());
        if (next == known) {
            arrivals.add(call);
            tree.add(state);
        }
        return transition(result, next);
    }

    @Override
    protected Object keyOfArguments(PlannedCall call) {
        return arguments.of(call);
    }

    /** The result's number, or 0 if the call blocks. */
    private int attempt(PlannedCall call, int trial) {
        Invocation invocation = invocationOf(call);
        return execute(call, invocation, trial) == Ending.BLOCKED
                ? 0
                : GuestResults.numberOf(fixture, results, call, invocation);
    }

    @NotInlined
    private Ending execute(PlannedCall call, Invocation invocation, int trial) {
        fixture.runner.seed(1000L * trial);
        machine.setSalt(trial);
        Ending ending = fixture.runner.run(machine.thread(call.thread), invocation);
        if (ending == Ending.RETURNED) {
            GuestResults.keep(machine, call, invocation);
        }
        return ending;
    }

    private Invocation invocationOf(PlannedCall call) {
        Invocation invocation = invocations.get(call);
        if (invocation == null) {
            Target body = isOwn ? call.operation.body() : SequentialMethods.find(fixture.subjectClass(), call);
            invocation = fixture.prepare(body, call);
            invocations.put(call, invocation);
        }
        return invocation;
    }
}
