package dev.heddle.internal.judge;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Correctness;
import dev.heddle.Generators;
import dev.heddle.history.NoValue;
import dev.heddle.history.Specs;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Random histories with several writers get the verdicts that the definitions give. */
class RegisterConditionTest {
    private static final int THREADS = 3;
    private static final int VALUES = 4;

    /** A call that has yet to end has the largest time for its end. */
    private static final class Interval {
        boolean writes;
        int value;
        int start;
        int end = Integer.MAX_VALUE;
    }

    /** Whether a write can come last before the read takes effect: no other lies wholly between the two. */
    private static boolean isRegular(Interval read, List<Interval> writes) {
        return writes.stream()
                .anyMatch(write -> write.value == read.value
                        && writes.stream().noneMatch(other -> write.end < other.start && other.end < read.start));
    }

    private static CallFactory calls(Correctness condition) throws NoSuchMethodException {
        ObjectTest test = new ObjectTest(Target.constructor(AtomicInteger.class));
        test.add(new OperationDeclaration("read", new Target(AtomicInteger.class.getMethod("get"), null), List.of()));
        test.add(new OperationDeclaration(
                "write",
                new Target(AtomicInteger.class.getMethod("set", int.class), null),
                List.of(Generators.ints(0, VALUES - 1))));
        test.specify(Specs.register(0), null);
        test.correctness = condition;
        return new CallFactory(test);
    }

    @Test
    void everyReadIsJudgedAsDefined() throws NoSuchMethodException {
        for (Correctness condition : List.of(Correctness.REGULAR_REGISTER, Correctness.SAFE_REGISTER)) {
            CallFactory calls = calls(condition);
            Automaton automaton = new SpecificationAutomaton<>(Specs.register(0));
            RegisterCondition judge = new RegisterCondition(automaton, calls.test);
            Set<Boolean> verdicts = new HashSet<>();
            for (int seed = 0; seed < 300; seed++) {
                follow(new Random(seed * 0x9E3779B97F4A7C15L), calls, automaton, judge, verdicts);
            }
            assertThat(verdicts).containsOnly(true, false);
        }
    }

    private static void follow(
            Random random, CallFactory calls, Automaton automaton, RegisterCondition judge, Set<Boolean> verdicts) {
        Interval first = new Interval();
        first.end = 0;
        List<Interval> writes = new ArrayList<>(List.of(first));
        Interval[] pending = new Interval[THREADS];
        PlannedCall reading = calls.simplest(0, 0);
        int node = judge.initial(new Plan(List.of(), List.of(), List.of(), 0, Plan.GENERATED));
        for (int time = 1; time < 24; time++) {
            int thread = random.nextInt(THREADS);
            Interval call = pending[thread];
            if (call == null) {
                call = new Interval();
                call.writes = random.nextInt(3) == 0;
                call.value = random.nextInt(VALUES);
                call.start = time;
                pending[thread] = call;
                if (call.writes) {
                    writes.add(call);
                }
                node = judge.start(
                        node,
                        thread,
                        automaton.numberOf(call.writes ? calls.generate(1, new int[] {call.value}, 0, 1) : reading));
                continue;
            }
            pending[thread] = null;
            call.end = time;
            int start = call.start;
            boolean mayFlicker = calls.test.correctness == Correctness.SAFE_REGISTER
                    && writes.stream().anyMatch(write -> write.end > start);
            int next = call.writes
                    ? judge.finish(node, thread, automaton.results.numberOf(reading, NoValue.INSTANCE))
                    : -1;
            for (int value = 0; !call.writes && value < VALUES; value++) {
                call.value = value;
                int after = judge.finish(node, thread, automaton.results.numberOf(reading, value));
                assertThat(after >= 0).isEqualTo(mayFlicker || isRegular(call, writes));
                verdicts.add(after >= 0);
                next = Math.max(next, after);
            }
            assertThat(next).isNotNegative();
            node = next;
        }
    }
}
