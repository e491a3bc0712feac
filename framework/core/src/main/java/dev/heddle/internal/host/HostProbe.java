package dev.heddle.internal.host;

import dev.heddle.MisuseException;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.judge.Ownership;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.internal.scenario.Probe;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Probes an object on this JVM. It cannot see code, so the kinds of object that a state holds stand in for places. */
final class HostProbe implements Probe, Ownership.Prober {
    private final SequentialObject object;
    private final HostOracle host;

    HostProbe(SequentialObject object, HostOracle host) {
        this.object = object;
        this.host = host;
    }

    @Override
    public List<Effect> run(List<PlannedCall> calls) {
        List<Effect> effects = new ArrayList<>();
        HostState before = object.initial;
        int state = 0;
        for (PlannedCall call : calls) {
            SequentialObject.Transition move = step(state, call);
            if (move == null) {
                break;
            }
            HostState after = move.reached();
            effects.add(new Effect(after.opaque() || after.high() != before.high(), Set.of(after.shape())));
            before = after;
            state = move.to();
        }
        return effects;
    }

    @Override
    public Ownership.@Nullable LastCall runToLast(List<PlannedCall> calls) {
        Ownership.LastCall last = null;
        int state = 0;
        for (PlannedCall call : calls) {
            SequentialObject.Transition move = step(state, call);
            if (move == null) {
                return null;
            }
            last = new Ownership.LastCall(move.result(), move.reached().holdsThread());
            state = move.to();
        }
        return last;
    }

    private SequentialObject.@Nullable Transition step(int state, PlannedCall call) {
        try {
            return object.step(state, call.thread, HostCall.of(call), () -> host.rescues(List.of(call)));
        } catch (MisuseException e) {
            // Only an object that is its own specification has to be deterministic, and judging it will tell.
            return null;
        }
    }
}
