package dev.heddle.lincheck.internal.driver;

import dev.heddle.Functions;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.host.calls.HostCall;
import java.util.List;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.kotlinx.lincheck.strategy.LincheckFailure;
import org.jetbrains.kotlinx.lincheck.util.ValueResult;

/** A racy counter, called as users' operations are. If Lincheck misses its race, nothing that Lincheck passes counts. */
final class Canary {
    private static final int RUNS = 100;

    private static boolean proven;

    private int count;

    private int next() {
        int seen = count;
        count = seen + 1;
        return seen;
    }

    static void prove() {
        if (!proven && !isCaught(new Session(Canary::new, RUNS))) {
            throw new CannotSampleException(
                    "Lincheck missed the race in a counter that is known to have one, so its instrumentation does not work in this JVM",
                    "Remove other Java agents, or use the model or the stress strategy.");
        }
        proven = true;
    }

    static boolean isCaught(Session session) {
        Functions.Function0<Canary> next = Canary::next;
        Target target = Target.lambda(next, Functions.Function0.class, "call");
        session.code.add(target);
        List<Actor> thread = List.of(Bridge.actor(0, false));
        LincheckFailure failure = session.run(
                List.of(new ExecutionScenario(List.of(), List.of(thread, thread), List.of(), null)),
                List.of(new Invocation(new HostCall("next", target, List.of()), false)),
                (scenario, results) -> results.getParallelResultsWithClock().stream()
                        .anyMatch(own -> own.get(0).getResult().equals(new ValueResult(1))));
        return failure != null && Ending.of(failure) == Ending.REJECTED;
    }
}
