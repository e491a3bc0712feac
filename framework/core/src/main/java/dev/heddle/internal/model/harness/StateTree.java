package dev.heddle.internal.model.harness;

import dev.heddle.internal.util.IntList;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.jit.NotInlined;

/** Takes a machine to any state that it has been in, by undoing steps and repeating those that first led there. States count from 0. */
abstract class StateTree {
    private final Machine machine;
    private final IntList parents = new IntList();

    // The states from the initial one to the machine's, whose numbers rise, and a mark for each.
    private final IntList path = new IntList();
    private final IntList marks = new IntList();

    /** The machine is in the initial state. */
    StateTree(Machine machine) {
        this.machine = machine;
        arrive(0);
    }

    /** Goes on from a state's parent to that state. */
    abstract void repeatArrivalAt(int state);

    /** The machine has gone from the state that it was last moved to into the next new one. */
    final void add(int parent) {
        parents.add(parent);
        arrive(parents.size());
    }

    @NotInlined
    final void moveTo(int state) {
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
            repeatArrivalAt(next);
            arrive(next);
        }
    }

    private void arrive(int state) {
        path.add(state);
        marks.add(machine.mark());
    }
}
