package dev.heddle.internal.model.harness;

import dev.heddle.history.Thrown;
import dev.heddle.internal.judge.Ownership;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.scenario.Probe;
import dev.heddle.vm.internal.Inspector;
import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.SequentialRunner.Ending;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** Probes an object in a machine of its own. */
public final class MachineProbe implements Probe, Ownership.Prober {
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

    @Override
    public Ownership.@Nullable LastCall runToLast(List<PlannedCall> calls) {
        machine.undo(constructed);
        Inspector inspector = fixture.inspector;
        Ownership.LastCall last = null;
        for (PlannedCall call : calls) {
            Invocation invocation = invocationOf(call);
            Ending ending = fixture.runner.run(machine.thread(call.thread), invocation);
            if (ending == Ending.BLOCKED) {
                return null;
            }
            Object result = ending == Ending.THREW
                    ? new Thrown(inspector.classNameOf((int) machine.result()))
                    : fixture.booleanResult(invocation);
            last = new Ownership.LastCall(result, inspector.subjectHolds(machine.thread(call.thread)));
        }
        return last;
    }

    private Invocation invocationOf(PlannedCall call) {
        return fixture.prepare(call.operation.body(), call);
    }

    private record PlacesSeen(Set<Integer> seen) implements IntConsumer {
        @Override
        public void accept(int place) {
            seen.add(place);
        }
    }
}
