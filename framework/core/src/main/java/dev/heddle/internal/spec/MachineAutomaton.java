package dev.heddle.internal.spec;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.harness.Stage;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.util.IntList;
import dev.heddle.internal.util.StateTable;
import dev.heddle.vm.internal.exec.Entry;
import dev.heddle.vm.internal.exec.Machine;
import dev.heddle.vm.internal.exec.SequentialRunner.Ending;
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

    private final Stage stage;
    private final Machine machine;
    private final boolean isOwn;
    private final StateTable states = new StateTable();
    private final IntList parents = new IntList();
    private final List<PlannedCall> arrivals = new ArrayList<>();
    private final IdentityHashMap<PlannedCall, Entry> entries = new IdentityHashMap<>();

    // The states from the initial one to the machine's, whose numbers rise, and a mark for each.
    private final IntList path = new IntList();
    private final IntList marks = new IntList();

    /**
     * Takes a stage whose subject is newly made.
     *
     * @param isOwn whether the subject is the object under test, and not a class with like-named methods
     */
    public MachineAutomaton(Stage stage, boolean isOwn, boolean perThread) {
        super(perThread);
        this.stage = stage;
        this.machine = stage.machine;
        this.isOwn = isOwn;
        arrive(states.numberOf(machine.fingerprint()));
    }

    @Override
    @NotInlined
    protected long run(int state, PlannedCall call) {
        moveTo(state);
        machine.sampled.clear();
        int result = attempt(call, 0);
        if (stage.runner.chose() || !machine.sampled.isEmpty()) {
            for (int trial = 1; trial <= RETRIALS; trial++) {
                moveTo(state);
                if (attempt(call, trial) != result) {
                    throw notDeterministic(call + " depends on a random draw");
                }
            }
            moveTo(state);
            attempt(call, 0);
        }
        if (result == 0) {
            return BLOCKED;
        }
        int known = states.size();
        int next = states.numberOf(machine.fingerprint());
        if (next == known) {
            parents.add(state);
            arrivals.add(call);
            arrive(next);
        }
        return transition(result, next);
    }

    public static MisuseException notDeterministic(String evidence) {
        return new MisuseException("The specification is not deterministic: the result of " + evidence
                + ". Return results that follow from the earlier calls alone, or give a deterministic specification");
    }

    /** The result's number, or 0 if the call blocks. */
    private int attempt(PlannedCall call, int trial) {
        Entry entry = entryOf(call);
        return execute(call, entry, trial) == Ending.BLOCKED ? 0 : results.numberOf(call, machine, entry.resultKind());
    }

    @NotInlined
    private Ending execute(PlannedCall call, Entry entry, int trial) {
        stage.runner.seed(1000L * trial);
        machine.setSalt(trial);
        return stage.runner.run(machine.thread(call.thread), entry);
    }

    private Entry entryOf(PlannedCall call) {
        Entry entry = entries.get(call);
        if (entry == null) {
            Target body = isOwn
                    ? call.operation.body()
                    : SequentialMethods.find(
                            machine.heap.classOf(machine.subject()).host(), call);
            entry = stage.prepare(body, call.arguments);
            entries.put(call, entry);
        }
        return entry;
    }

    @NotInlined
    private void moveTo(int state) {
        IntList missing = new IntList();
        int ancestor = state;
        while (path.search(ancestor) < 0) {
            missing.add(ancestor);
            ancestor = parents.get(ancestor - 1);
        }
        int depth = path.search(ancestor) + 1;
        path.truncate(depth);
        marks.truncate(depth);
        machine.undo(marks.last());
        while (!missing.isEmpty()) {
            int next = missing.pop();
            PlannedCall call = arrivals.get(next - 1);
            execute(call, entryOf(call), 0);
            arrive(next);
        }
    }

    private void arrive(int state) {
        path.add(state);
        marks.add(machine.mark());
    }
}
