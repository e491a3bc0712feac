package dev.heddle;

import static dev.heddle.Generators.ints;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.history.Call;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specification;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class WorkersTest {
    /** Once the first scenario is done, it holds a worker back until a second one has come. */
    private record Turnstile(Set<Thread> workers, CountDownLatch arrivals) implements Specification<Integer> {
        @Override
        public Integer initialState() {
            return 0;
        }

        @Override
        public Outcome<Integer> apply(Integer sum, Call call) {
            int amount = (Integer) call.arguments().get(0);
            if (amount > 0 && workers.add(Thread.currentThread())) {
                arrivals.countDown();
                try {
                    assertThat(arrivals.await(1, TimeUnit.MINUTES)).isTrue();
                } catch (InterruptedException e) {
                    throw new AssertionError(e);
                }
            }
            return new Outcome<>(sum + amount, sum + amount);
        }
    }

    @Test
    void twoWorkersCheckTwoScenariosAtOnce() {
        Turnstile turnstile = new Turnstile(ConcurrentHashMap.newKeySet(), new CountDownLatch(2));
        ObjectCheck<AtomicInteger> check = Heddle.test(AtomicInteger::new)
                .operation("add", AtomicInteger::addAndGet, ints())
                .against(turnstile);
        for (int amount = 0; amount < 3; amount++) {
            check = check.scenario(new Scenario().thread(Call.of("add", amount)).thread(Call.of("add", amount)));
        }
        assertThat(Reduced.withWorkersAtOnce(2, check).run().verdict()).isEqualTo(Verdict.VERIFIED);
        assertThat(turnstile.workers()).hasSize(2);
    }

    /** Three threads that each offer a value of their own, and then poll. */
    private static Scenario offersFrom(int first, boolean allPoll) {
        Scenario scenario = new Scenario();
        for (int thread = 0; thread < 3; thread++) {
            Call offer = Call.of("offer", first + thread);
            scenario = allPoll || thread > 0 ? scenario.thread(offer, Call.of("poll")) : scenario.thread(offer);
        }
        return scenario;
    }

    private static long states(long judgeWords, Scenario... scenarios) {
        ObjectCheck<LinkedBlockingQueue<Integer>> check = Heddle.test(LinkedBlockingQueue<Integer>::new)
                .operation("offer", LinkedBlockingQueue<Integer>::add, ints())
                .operation("poll", queue -> queue.poll())
                .maxStates(40_000)
                .workers(1);
        for (Scenario scenario : scenarios) {
            check = check.scenario(scenario);
        }
        return Reduced.withRoomForTheJudge(judgeWords, check).run().states();
    }

    @Test
    void whetherASearchRunsOutOfMemoryDoesNotDependOnTheScenariosBefore() {
        Scenario light = offersFrom(1, false);
        Scenario heavy = offersFrom(11, true);
        Set<Long> totals = new HashSet<>();
        for (long words = 14_000; words <= 32_000; words += words / 6) {
            long apart = states(words, light) + states(words, heavy);
            assertThat(states(words, light, heavy)).as(words + " words").isEqualTo(apart);
            totals.add(apart);
        }
        assertThat(totals).as("some of the limits are reached").hasSizeGreaterThan(1);
    }
}
