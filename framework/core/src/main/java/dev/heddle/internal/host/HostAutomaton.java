package dev.heddle.internal.host;

import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.judge.Automaton;
import dev.heddle.internal.scenario.PlannedCall;
import java.util.IdentityHashMap;
import java.util.List;

/** A sequential class, or the object as its own specification, run on this JVM. */
final class HostAutomaton extends Automaton {
    private final SequentialObject object;
    private final HostOracle host;
    private final IdentityHashMap<PlannedCall, HostCall> prepared = new IdentityHashMap<>();

    HostAutomaton(SequentialObject object, HostOracle host, boolean perThread) {
        super(perThread);
        this.object = object;
        this.host = host;
    }

    @Override
    protected long run(int state, PlannedCall call) {
        host.spend();
        SequentialObject.Transition move =
                object.step(state, call.thread, prepare(call), () -> host.rescues(object.type(), List.of(call)));
        return move == null ? BLOCKED : transition(results.numberOf(call, move.result()), move.to());
    }

    private HostCall prepare(PlannedCall call) {
        return prepared.computeIfAbsent(call, this::bind);
    }

    private HostCall bind(PlannedCall call) {
        return host.bind(object.type(), call);
    }
}
