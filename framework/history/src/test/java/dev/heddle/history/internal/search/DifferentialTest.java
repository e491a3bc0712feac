package dev.heddle.history.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.history.Call;
import dev.heddle.history.CheckResult;
import dev.heddle.history.History;
import dev.heddle.history.NoValue;
import dev.heddle.history.Operation;
import dev.heddle.history.Specification;
import dev.heddle.history.Workload;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DifferentialTest {
    private static final int HISTORIES = Integer.getInteger("heddle.histories", 600);

    static List<Workload> workloads() {
        List<Workload> workloads = new ArrayList<>(Workload.all());
        workloads.add(Workload.of("queue", 2, "offer/1 poll take remove"));
        workloads.add(distinctElements());
        return workloads;
    }

    private static Workload distinctElements() {
        AtomicInteger next = new AtomicInteger();
        return new Workload(
                "queue", random -> random.nextBoolean() ? Call.of("offer", next.getAndIncrement()) : Call.of("poll"));
    }

    @ParameterizedTest
    @MethodSource("workloads")
    void agreesWithBruteForce(Workload workload) {
        Random random = new Random(1);
        Specification<?> specification = workload.specification();
        int violated = 0;
        for (int i = 0; i < HISTORIES; i++) {
            History history = damaged(workload, random);
            // A tiny memo shows that forgetting changes nothing.
            int generation = i % 3 == 0 ? 2 : Memo.GENERATION;
            CheckResult result = new Check<>(specification, history, Long.MAX_VALUE / 4, generation).run();
            assertAgrees(specification, history, result);
            violated += result.isLinearizable() ? 0 : 1;
        }
        assertThat(violated).as("both verdicts are exercised").isBetween(HISTORIES / 20, HISTORIES * 19 / 20);
    }

    /** The search would cover for the sweep on histories this small, so it is compared alone. */
    @Test
    void queueSweepIsExactForDistinctElements() {
        Random random = new Random(2);
        Workload workload = distinctElements();
        Specification<?> queue = workload.specification();
        int stuck = 0;
        for (int i = 0; i < HISTORIES * 5; i++) {
            History history = damaged(workload, random);
            if (history.operations().isEmpty()) {
                continue;
            }
            Part part = Part.split(queue, history).get(0);
            QueueSweep.Result swept = QueueSweep.run((FifoRoles) queue, part, new Budget(1_000_000));
            if (swept == null || !swept.conclusive() || Orders.replay(queue, swept.order()) == null) {
                continue;
            }
            boolean complete = swept.stuckAt() == part.finished.length;
            BruteForce<?> oracle = new BruteForce<>(queue, history.operations());
            assertThat(complete).as("%s", history.operations()).isEqualTo(oracle.firstImpossible() == null);
            oracle.assertValid(swept.order(), complete ? Operation.NEVER : part.finished[swept.stuckAt()].end());
            stuck += complete ? 0 : 1;
        }
        assertThat(stuck).isGreaterThan(HISTORIES / 10);
    }

    private static void assertAgrees(Specification<?> specification, History history, CheckResult result) {
        BruteForce<?> oracle = new BruteForce<>(specification, history.operations());
        Operation impossible = oracle.firstImpossible();
        assertThat(result)
                .as("%s", history.operations())
                .isInstanceOf(impossible == null ? CheckResult.Linearizable.class : CheckResult.Violated.class);
        if (result instanceof CheckResult.Linearizable valid) {
            oracle.assertValid(valid.linearization(), Operation.NEVER);
        } else if (result instanceof CheckResult.Violated violated) {
            assertThat(violated.impossible().end()).isEqualTo(impossible.end());
            BruteForce<?> onKey = new BruteForce<>(
                    specification,
                    history.operations().stream()
                            .filter(operation -> violated.key() == null
                                    || violated.key().equals(specification.key(operation.call())))
                            .toList());
            assertThat(violated.impossible()).isEqualTo(onKey.firstImpossible());
            onKey.assertValid(violated.longestPrefix(), impossible.end());
            Set<Object> possible = onKey.possibleResults(violated.impossible());
            assertThat(violated.possibleResults())
                    .doesNotHaveDuplicates()
                    .allMatch(possible::contains)
                    .hasSize(Math.min(possible.size(), 10));
            assertThat(violated.possibleResultsComplete()).isEqualTo(possible.size() <= 10);
        }
    }

    /** A linearizable history in which some calls then swap results, lose them or vanish, on a clock with ties. */
    private static History damaged(Workload workload, Random random) {
        List<Operation> operations = workload.simulate(
                        random, 1 + random.nextInt(4), 3 + random.nextInt(6), random.nextInt(3) * 0.2)
                .operations();
        int tick = 1 + random.nextInt(3);
        History.Builder history = History.builder();
        int thread = 0;
        for (Operation operation : operations) {
            Operation other = operations.get(random.nextInt(operations.size()));
            boolean alike = other.call().operation().equals(operation.call().operation()) && other.isFinished();
            Object result = random.nextInt(20) == 0 ? NoValue.INSTANCE : alike ? other.result() : operation.result();
            long end = operation.isFinished() ? operation.end() / tick : Operation.NEVER;
            if (random.nextInt(6) > 0) {
                history.add(thread++, operation.call(), result, operation.start() / tick, end);
            }
        }
        return history.build();
    }
}
