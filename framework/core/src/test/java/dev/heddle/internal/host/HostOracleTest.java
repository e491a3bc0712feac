package dev.heddle.internal.host;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.history.CheckResult;
import dev.heddle.history.HistoryChecker;
import dev.heddle.history.Specs;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Settings;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.host.recording.RecordedCall;
import dev.heddle.internal.host.recording.RunFailure;
import dev.heddle.internal.model.MachineRendezvous;
import dev.heddle.internal.result.CallRecord.Part;
import dev.heddle.internal.scenario.CallFactory;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** Judging partly ordered runs, against trying every order. */
class HostOracleTest {
    private static final int THREADS = 3;
    private static final int CALLS = 2;

    @Test
    void agreesWithBruteForceAndWritesHistoriesThatFailToo() throws NoSuchMethodException {
        ObjectTest test = new ObjectTest(Target.constructor(AtomicInteger.class));
        for (String name : List.of("get", "incrementAndGet")) {
            test.add(new OperationDeclaration(name, new Target(AtomicInteger.class.getMethod(name), null), List.of()));
        }
        CallFactory calls = new CallFactory(test);
        Random random = new Random(5);
        int failures = 0;
        try (HostOracle host =
                new HostOracle(calls, new Settings(), MachineRendezvous.beside(calls.test, new Settings()))) {
            for (int round = 0; round < 3000; round++) {
                List<RecordedCall> run = randomRun(calls, random);
                RunFailure runFailure = host.judge(planOf(run), run);
                assertThat(runFailure == null).as("round %d", round).isEqualTo(hasOrder(run, new int[THREADS], 0));
                if (runFailure != null) {
                    failures++;
                    assertThat(runFailure.history().operations()).hasSameSizeAs(run);
                    assertThat(HistoryChecker.of(Specs.counter()).check(runFailure.history()))
                            .isInstanceOf(CheckResult.Violated.class);
                }
            }
        }
        assertThat(failures).isBetween(300, 2700);
    }

    /** Each call sees some of the calls that came before it in a random order, and now and then is off by one. */
    private static List<RecordedCall> randomRun(CallFactory calls, Random random) {
        List<Integer> order = new ArrayList<>();
        for (int i = 0; i < THREADS * CALLS; i++) {
            order.add(i % THREADS);
        }
        Collections.shuffle(order, random);
        List<RecordedCall> run = new ArrayList<>();
        int[] ended = new int[THREADS];
        int[][] seen = new int[THREADS][THREADS];
        int count = 0;
        for (int thread : order) {
            for (int other = 0; other < THREADS; other++) {
                seen[thread][other] = Math.max(seen[thread][other], random.nextInt(ended[other] + 1));
            }
            seen[thread][thread] = ended[thread]++;
            int operation = random.nextInt(2);
            count += operation;
            int result = random.nextInt(5) == 0 ? count + 2 * random.nextInt(2) - 1 : count;
            run.add(new RecordedCall(
                    calls.simplest(operation, thread), Part.PARALLEL, true, result, seen[thread].clone()));
        }
        return run;
    }

    private static Plan planOf(List<RecordedCall> run) {
        List<List<PlannedCall>> threads = List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        run.forEach(call -> threads.get(call.call().thread).add(call.call()));
        return new Plan(List.of(), threads, List.of(), 0, Plan.GENERATED);
    }

    private static boolean hasOrder(List<RecordedCall> run, int[] placed, int count) {
        boolean found = Arrays.stream(placed).sum() == run.size();
        for (RecordedCall call : run) {
            int thread = call.call().thread;
            boolean fits = call.follows()[thread] == placed[thread]
                    && Objects.equals(call.result(), count + call.call().index);
            for (int other = 0; other < THREADS; other++) {
                fits &= call.follows()[other] <= placed[other];
            }
            if (fits) {
                placed[thread]++;
                found |= hasOrder(run, placed, count + call.call().index);
                placed[thread]--;
            }
        }
        return found;
    }
}
