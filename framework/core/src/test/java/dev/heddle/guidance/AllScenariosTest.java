package dev.heddle.guidance;

import static dev.heddle.Generators.distinctInts;
import static dev.heddle.Generators.ints;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Correctness;
import dev.heddle.Generators;
import dev.heddle.Heddle;
import dev.heddle.MisuseException;
import dev.heddle.ObjectCheck;
import dev.heddle.Result;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.history.Specs;
import java.time.Duration;
import java.util.Queue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** With one generated scenario, whatever these find is found by the search of all scenarios. */
class AllScenariosTest {
    private static void expect(Verdict verdict, ObjectCheck<?> check, String said) {
        Result result = check.scenarios(1).run();
        assertThat(result.verdict()).as(result.report()).isEqualTo(verdict);
        assertThat(result.report()).containsIgnoringWhitespaces(said);
    }

    /** Counts round a dial. Its tag is meant to tell a stale value from a new one, and wraps round too. */
    static final class Dial {
        private final AtomicInteger position = new AtomicInteger();
        private final int racyAt;

        Dial(int racyAt) {
            this.racyAt = racyAt;
        }

        int turn() {
            while (true) {
                int seen = position.get();
                if (seen == racyAt) {
                    position.set((seen + 1) % 12);
                    return seen;
                }
                if (position.compareAndSet(seen, (seen + 1) % 12)) {
                    return seen;
                }
            }
        }
    }

    @Test
    void finiteStatesAreCoveredAtAnyLength() {
        expect(
                Verdict.VERIFIED,
                Heddle.test(() -> new Dial(-1))
                        .operation("turn", Dial::turn)
                        .threads(2)
                        .exhaustive(),
                "every scenario of any length on up to 2 threads");
        expect(
                Verdict.VIOLATED,
                Heddle.test(() -> new Dial(11))
                        .operation("turn", Dial::turn)
                        .threads(2)
                        .before(0)
                        .exhaustive(),
                "Not linearizable");
    }

    @Test
    void statesThatNeverCloseGiveTheSizeThatWasCompleted() {
        expect(
                Verdict.PASSED,
                Heddle.test(AtomicInteger::new)
                        .operation("next", AtomicInteger::incrementAndGet)
                        .exhaustive()
                        .maxStates(50),
                "every scenario of up to 49 calls");
    }

    private static ObjectCheck<Queue<Integer>> queue() {
        return Heddle.<Queue<Integer>>test(LinkedBlockingQueue::new)
                .operation("poll", Queue::poll)
                .against(Specs.queue())
                .threads(2);
    }

    @Test
    void aSizeKeepsAQueueFinite() {
        expect(
                Verdict.VERIFIED,
                queue().operation("offer", Queue::offer, ints()).exhaustive(2),
                "any length on up to 2 threads, with the arguments 1 and 2, while the object stays in a state that 2 calls can build");
        assertThatThrownBy(() -> queue().operation("offer", Queue::offer, distinctInts())
                        .scenarios(1)
                        .exhaustive(2)
                        .run())
                .isInstanceOf(MisuseException.class)
                .hasMessageContaining("small range");
    }

    @Test
    void aDefaultCheckSaysWhichScenariosWereAllCovered() {
        Result result = Heddle.test(AtomicBoolean::new)
                .operation("swap", AtomicBoolean::getAndSet, Generators.booleans())
                .run();
        assertThat(result.report())
                .containsIgnoringWhitespaces(
                        "every scenario of any length on up to 3 threads, with the arguments false and true");
    }

    /** Leaks its lock on every seventh call. The thread that holds it can go on, and only another is stuck. */
    static final class Leaky {
        private final ReentrantLock lock = new ReentrantLock();
        private int calls;

        int call() {
            lock.lock();
            int seen = calls;
            calls = Math.min(calls + 1, 7);
            if (seen != 6) {
                lock.unlock();
            }
            return seen;
        }
    }

    @Test
    void threadsThatHoldSomethingAreNotInterchangeable() {
        expect(
                Verdict.VIOLATED,
                Heddle.test(Leaky::new)
                        .operation("call", Leaky::call)
                        .before(0)
                        .after(0)
                        .exhaustive(),
                "Deadlock");
        ObjectCheck<ThreadLocal<Integer>> local = Heddle.test(() -> ThreadLocal.withInitial(() -> 0))
                .operation("next", count -> {
                    count.set(Math.min(count.get() + 1, 5));
                    return count.get() == 5;
                });
        expect(Verdict.VIOLATED, local.before(0).after(0).exhaustive(), "Not linearizable");
        ObjectCheck<AtomicInteger> named = Heddle.test(AtomicInteger::new)
                .operation("get", cell -> Thread.currentThread().getName().endsWith("2") ? 1 : cell.get());
        expect(Verdict.VIOLATED, named.before(0).after(0).exhaustive(), "Thread-2");
    }

    @Test
    void invariantsHoldAtEveryLength() {
        ObjectCheck<AtomicInteger> check = Heddle.test(AtomicInteger::new)
                .operation("next", cell -> cell.updateAndGet(value -> (value + 1) % 9))
                .threads(2)
                .before(0)
                .after(0)
                .exhaustive();
        expect(Verdict.VIOLATED, check.invariant("below 8", cell -> cell.get() < 8), "below 8");
        expect(Verdict.VERIFIED, check.invariant("below 9", cell -> cell.get() < 9), "any length");
    }

    static final class WaitGroup {
        private int running;

        synchronized int start() {
            return ++running;
        }

        synchronized void finish() {
            running = Math.max(0, running - 1);
            notifyAll();
        }

        synchronized void await() throws InterruptedException {
            while (running > 0) {
                wait();
            }
        }
    }

    @Test
    void aCallThatHundredsOfOthersWouldReleaseIsNoDeadlock() {
        ObjectCheck<WaitGroup> check = Heddle.test(WaitGroup::new)
                .operation("start", WaitGroup::start)
                .voidOperation("await", WaitGroup::await)
                .threads(1)
                .exhaustive()
                .maxStates(1_500);
        expect(Verdict.PASSED, check.voidOperation("finish", WaitGroup::finish), "new states were still appearing");
        expect(Verdict.VIOLATED, check, "Deadlock");
    }

    @Test
    void whatCannotBeExhaustedSaysSo() {
        expect(
                Verdict.PASSED,
                Heddle.test(AtomicBoolean::new)
                        .operation("get", AtomicBoolean::get)
                        .correctness(Correctness.SEQUENTIAL_CONSISTENCY)
                        .exhaustive(),
                "only linearizability");
        expect(
                Verdict.PASSED,
                Heddle.test(AtomicBoolean::new)
                        .operation("get", AtomicBoolean::get)
                        .exhaustive()
                        .strategy(Strategy.STRESS)
                        .time(Duration.ofMillis(200)),
                "only the model strategy");
    }
}
