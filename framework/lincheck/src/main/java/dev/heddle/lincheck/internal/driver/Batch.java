package dev.heddle.lincheck.internal.driver;

import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.description.Waiting;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;

/** Scenarios in Lincheck's form. Starting Lincheck is slow, so it gets many at once. */
final class Batch {
    private static final int MOST_CANCELLED_ALONE = 2;

    final List<ExecutionScenario> scenarios = new ArrayList<>();

    private final List<PlannedCall> calls = new ArrayList<>();
    private final IdentityHashMap<ExecutionScenario, Integer> places = new IdentityHashMap<>();

    /** Lincheck cancels a call in every run of a scenario or in none, so a plan becomes a scenario for each of several choices. */
    Batch(List<Plan> plans) {
        for (int index = 0; index < plans.size(); index++) {
            Plan plan = plans.get(index);
            int first = calls.size();
            calls.addAll(plan.allCalls());
            for (BitSet cancelled : cancellations(plan)) {
                ExecutionScenario scenario = scenarioOf(plan, first, cancelled);
                places.put(scenario, index);
                scenarios.add(scenario);
            }
        }
    }

    /** Sets of places among a plan's calls: none, all that may be cancelled, and each of a few of those alone. */
    private static Set<BitSet> cancellations(Plan plan) {
        List<PlannedCall> planned = plan.allCalls();
        BitSet all = new BitSet();
        for (int place = 0; place < planned.size(); place++) {
            OperationDeclaration operation = planned.get(place).operation;
            all.set(place, operation.mayGiveUp() && operation.body().suspending() != null);
        }
        Set<BitSet> choices = new LinkedHashSet<>(List.of(new BitSet(), all));
        List<Integer> places = new ArrayList<>(all.stream().boxed().toList());
        Collections.shuffle(places, new Random(plan.salt()));
        for (int place : places.subList(0, Math.min(places.size(), MOST_CANCELLED_ALONE))) {
            BitSet alone = new BitSet();
            alone.set(place);
            choices.add(alone);
        }
        return choices;
    }

    private static ExecutionScenario scenarioOf(Plan plan, int first, BitSet cancelled) {
        List<Actor> actors = new ArrayList<>();
        for (PlannedCall call : plan.allCalls()) {
            int place = actors.size();
            actors.add(
                    call.operation.body().suspending() == null
                            ? Bridge.actor(first + place, call.operation.blocking())
                            : Bridge.suspendingActor(
                                    first + place,
                                    cancelled.get(place),
                                    call.operation.waiting().givingUp() == Waiting.GivingUp.PROMPT_CANCELLATION));
        }
        List<List<Actor>> threads = new ArrayList<>();
        int next = plan.before().size();
        for (List<PlannedCall> thread : plan.threads()) {
            threads.add(actors.subList(next, next + thread.size()));
            next += thread.size();
        }
        if (threads.isEmpty()) {
            threads.add(List.of());
        }
        return new ExecutionScenario(
                actors.subList(0, plan.before().size()), threads, actors.subList(next, actors.size()), null);
    }

    /** The place of a scenario's plan. */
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
