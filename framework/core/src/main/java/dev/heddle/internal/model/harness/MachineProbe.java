package dev.heddle.internal.model.harness;

import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.scenario.Probe;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.SequentialRunner.Ending;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;

/** Probes an object in a machine of its own. */
public final class MachineProbe implements Probe {
    private final Fixture fixture;
    private final Machine machine;
    private final int constructed;

    /** Takes a fixture whose subject is newly made. */
    public MachineProbe(Fixture fixture) {
        this.fixture = fixture;
        this.machine = fixture.machine;
        constructed = machine.mark();
    }

    @Override
    public List<Effect> run(List<PlannedCall> calls) {
        machine.undo(constructed);
        List<Effect> effects = new ArrayList<>();
        long state = machine.fingerprint().high();
        for (PlannedCall call : calls) {
            PlacesSeen places = new PlacesSeen(new HashSet<>());
            if (fixture.runner.run(machine.thread(call.thread), invocationOf(call), places) == Ending.BLOCKED) {
                break;
            }
            long next = machine.fingerprint().high();
            effects.add(new Effect(next != state, places.seen()));
            state = next;
        }
        return effects;
    }

    /** Whether some call leaves the object pointing at the calling thread, as a lock does at its owner. */
    public boolean recordsOwner(CallFactory calls) {
        for (int index = 0; index < calls.test.operations.size(); index++) {
            machine.undo(constructed);
            Ending ending = fixture.runner.run(machine.thread(0), invocationOf(calls.simplest(index, 0)));
            if (ending != Ending.BLOCKED && fixture.inspector.subjectHolds(machine.thread(0))) {
                return true;
            }
        }
        return false;
    }

    private Invocation invocationOf(PlannedCall call) {
        return fixture.prepare(call.operation.body(), call.arguments);
    }

    private record PlacesSeen(Set<Integer> seen) implements IntConsumer {
        @Override
        public void accept(int place) {
            seen.add(place);
        }
    }
}
