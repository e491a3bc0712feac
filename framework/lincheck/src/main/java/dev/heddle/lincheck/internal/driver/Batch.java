package dev.heddle.lincheck.internal.driver;

import dev.heddle.internal.description.LincheckTraits;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;

/** Scenarios in Lincheck's form. Starting Lincheck is slow, so it gets many at once. */
final class Batch {
    final List<ExecutionScenario> scenarios = new ArrayList<>();

    private final List<PlannedCall> calls = new ArrayList<>();
    private final IdentityHashMap<ExecutionScenario, Integer> places = new IdentityHashMap<>();

    Batch(List<Plan> plans) {
        for (Plan plan : plans) {
            Random cancels = new Random(plan.salt() * 0x9E3779B97F4A7C15L);
            List<List<Actor>> threads = new ArrayList<>();
            for (List<PlannedCall> thread : plan.threads()) {
                threads.add(actors(thread, cancels));
            }
            if (threads.isEmpty()) {
                threads.add(List.of());
            }
            ExecutionScenario scenario =
                    new ExecutionScenario(actors(plan.before(), cancels), threads, actors(plan.after(), cancels), null);
            places.put(scenario, scenarios.size());
            scenarios.add(scenario);
        }
    }

    private List<Actor> actors(List<PlannedCall> part, Random cancels) {
        List<Actor> actors = new ArrayList<>();
        for (PlannedCall call : part) {
            LincheckTraits traits = call.operation.lincheck();
            actors.add(
                    call.operation.body().suspending() == null
                            ? Bridge.actor(calls.size(), call.operation.blocking())
                            : Bridge.suspendingActor(
                                    calls.size(),
                                    traits.cancellable() && cancels.nextBoolean(),
                                    traits.promptCancellation()));
            calls.add(call);
        }
        return actors;
    }

    int indexOf(ExecutionScenario scenario) {
        return Objects.requireNonNull(places.get(scenario));
    }

    /** What each actor's index stands for. */
    List<Work> table(Function<PlannedCall, Target> bodies, Predicate<Target> atomic) {
        List<Work> table = new ArrayList<>();
        for (PlannedCall call : calls) {
            Target body = bodies.apply(call);
            Method suspending = body.suspending();
            table.add(
                    suspending != null
                            ? new SuspendingWork(suspending, call.arguments)
                            : new Invocation(
                                    new HostCall(call.operation.name(), body, call.arguments), atomic.test(body)));
        }
        return table;
    }
}
