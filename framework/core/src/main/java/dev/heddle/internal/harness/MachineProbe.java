package dev.heddle.internal.harness;

import dev.heddle.internal.scenario.Calls;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.scenario.Probe;
import dev.heddle.vm.internal.exec.Entry;
import dev.heddle.vm.internal.exec.Machine;
import dev.heddle.vm.internal.exec.SequentialRunner.Ending;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;

/** Probes an object in a machine of its own. */
public final class MachineProbe implements Probe {
    private final Stage stage;
    private final Machine machine;
    private final int constructed;

    /** Takes a stage whose subject is newly made. */
    public MachineProbe(Stage stage) {
        this.stage = stage;
        this.machine = stage.machine;
        constructed = machine.mark();
    }

    @Override
    public List<Effect> run(List<PlannedCall> calls) {
        machine.undo(constructed);
        List<Effect> effects = new ArrayList<>();
        long state = machine.fingerprint().high();
        for (PlannedCall call : calls) {
            Places places = new Places(new HashSet<>());
            if (stage.runner.run(machine.thread(call.thread), entryOf(call), places) == Ending.BLOCKED) {
                break;
            }
            long next = machine.fingerprint().high();
            effects.add(new Effect(next != state, places.seen()));
            state = next;
        }
        return effects;
    }

    /** Whether some call leaves the object pointing at the calling thread, as a lock does at its owner. */
    public boolean recordsOwner(Calls calls) {
        for (int index = 0; index < calls.test.operations.size(); index++) {
            machine.undo(constructed);
            Ending ending = stage.runner.run(machine.thread(0), entryOf(calls.simplest(index, 0)));
            if (ending != Ending.BLOCKED
                    && machine.heap
                            .reachableFrom(machine.subject())
                            .contains(machine.thread(0).self())) {
                return true;
            }
        }
        return false;
    }

    private Entry entryOf(PlannedCall call) {
        return stage.prepare(call.operation.body(), call.arguments);
    }

    private record Places(Set<Integer> seen) implements IntConsumer {
        @Override
        public void accept(int place) {
            seen.add(place);
        }
    }
}
