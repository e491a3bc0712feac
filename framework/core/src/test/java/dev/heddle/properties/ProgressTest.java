package dev.heddle.properties;

import static dev.heddle.Generators.ints;
import static dev.heddle.Generators.threadIndex;
import static dev.heddle.Property.LOCK_FREE;
import static dev.heddle.Property.LOCK_FREEDOM;
import static dev.heddle.Property.OBSTRUCTION_FREE;
import static dev.heddle.Property.OBSTRUCTION_FREEDOM;
import static dev.heddle.Property.WAIT_FREE;
import static dev.heddle.assertj.HeddleAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import dev.heddle.history.Call;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private static final int SCENARIOS = 6;

    /** Counts up to a modulus by compare-and-set. */
    private static final class Counter {
        private final AtomicInteger value = new AtomicInteger();
        private final int modulus;

        Counter(int modulus) {
            this.modulus = modulus;
        }

        int next() {
            while (true) {
                int seen = value.get();
                if (value.compareAndSet(seen, (seen + 1) % modulus)) {
                    return seen;
                }
            }
        }
    }

    /** Ends if it runs alone, but two callers can undo each other for ever. */
    private static final class Duel {
        private volatile int claim = -1;

        void win(int me) {
            do {
                claim = me;
            } while (claim != me);
        }
    }

    /** Each of the two fields is written by one call, the first before the second. */
    private static final class Pair {
        volatile int first;
        volatile int second;

        void setBoth(int value) {
            first = value;
            second = value;
        }

        synchronized void setBothLocked(int value) {
            setBoth(value);
        }
    }

    private static ObjectCheck<Counter> counter(int modulus) {
        return Heddle.test(() -> new Counter(modulus))
                .operation("next", Counter::next)
                .threads(2)
                .scenarios(SCENARIOS);
    }

    @Test
    void aMonitorIsNotEvenObstructionFree() {
        Result result = Heddle.test(Pair::new)
                .operation("set", Pair::setBothLocked, ints(1, 2))
                .scenarios(SCENARIOS)
                .require(LOCK_FREE)
                .run();
        assertThat(result).hasViolation("not-obstruction-free").violatesProperty(LOCK_FREEDOM);
    }

    @Test
    @SuppressWarnings("LockNotBeforeTry") // Nothing comes between the two calls.
    void neitherIsASpinLockNorAReentrantLock() {
        ObjectCheck<Locks.TestAndSet> spinning = Heddle.test(Locks.TestAndSet::new)
                .operation("pass", lock -> {
                    lock.lock();
                    lock.unlock();
                });
        ObjectCheck<ReentrantLock> parking = Heddle.test(() -> new ReentrantLock())
                .operation("pass", lock -> {
                    lock.lock();
                    lock.unlock();
                });
        for (ObjectCheck<?> check : List.of(spinning, parking)) {
            assertThat(check.scenarios(SCENARIOS).run())
                    .as("no operation has a result")
                    .hasVerdict(Verdict.PASSED);
            assertThat(check.scenarios(SCENARIOS).require(OBSTRUCTION_FREE).run())
                    .violatesProperty(OBSTRUCTION_FREEDOM);
        }
    }

    @Test
    void aDuelIsObstructionFreeAndNotLockFree() {
        ObjectCheck<Duel> check = Heddle.test(Duel::new)
                .operation("win", Duel::win, threadIndex())
                .scenarios(SCENARIOS);
        assertThat(check.require(OBSTRUCTION_FREE)
                        .run()
                        .properties()
                        .get(OBSTRUCTION_FREEDOM)
                        .verdict())
                .isEqualTo(Verdict.VERIFIED);
        assertThat(check.require(LOCK_FREE).run()).hasViolation("not-lock-free");
    }

    @Test
    void aRetryLoopIsLockFreeAndAdversariesShowThatItIsNotWaitFree() {
        assertThat(counter(3).require(LOCK_FREE).run())
                .hasVerdict(Verdict.VERIFIED)
                .satisfiesProperty(LOCK_FREEDOM);
        assertThat(counter(3).require(WAIT_FREE).run()).hasViolation("not-wait-free");
    }

    @Test
    void whereStatesNeverRepeatOnlyAStepBoundRefutesWaitFreedom() {
        ObjectCheck<Counter> check = counter(Integer.MAX_VALUE).calls(1).scenarios(1);
        Result result = check.require(WAIT_FREE).run();
        assertThat(result).hasVerdict(Verdict.UNDECIDED).satisfiesProperty(LOCK_FREEDOM);
        assertThat(result.report()).contains("grow with each round");
        assertThat(check.stepBound(6).run()).hasViolation("not-wait-free");
    }

    @Test
    void aStepBoundIsExact() {
        ObjectCheck<Pair> check = Heddle.test(Pair::new)
                .operation("set", Pair::setBoth, ints(1, 2))
                .scenarios(SCENARIOS);
        Result bounded = check.stepBound(2).run();
        assertThat(bounded).hasMostSteps("set", 2);
        assertThat(bounded.properties().get(Property.WAIT_FREEDOM).verdict()).isEqualTo(Verdict.VERIFIED);
        assertThat(check.stepBound(1).run()).hasViolation("not-wait-free");
    }

    @Test
    void fetchAndAddPassesWithinRounds() {
        Result result = Heddle.test(() -> new AtomicInteger())
                .operation("next", AtomicInteger::getAndIncrement)
                .threads(2)
                .scenarios(3)
                .require(WAIT_FREE)
                .run();
        assertThat(result).hasVerdict(Verdict.PASSED).hasMostSteps("next", 1);
    }

    @Test
    void oneThreadShowsNoWaitFreedom() {
        assertThat(counter(3).threads(1).require(WAIT_FREE).run()).hasVerdict(Verdict.UNDECIDED);
    }

    @Test
    void adversariesDoNotRepeatACallThatIsMadeOnce() {
        ObjectCheck<Counter> check = Heddle.test(() -> new Counter(3))
                .operation("a", Counter::next)
                .operation("b", Counter::next)
                .scenario(new Scenario().thread(Call.of("a")).thread(Call.of("b")))
                .require(WAIT_FREE);
        assertThat(check.once("a", "b").run()).hasVerdict(Verdict.VERIFIED);
        assertThat(check.once("a").run()).hasViolation("not-wait-free");
    }

    @Test
    void aBlockingOperationIsExemptOnlyIfDeclared() {
        ObjectCheck<Semaphore> check = Heddle.test(() -> new Semaphore(0))
                .operation("take", semaphore -> {
                    semaphore.acquire();
                })
                .operation("give", semaphore -> {
                    semaphore.release();
                })
                .operation("count", Semaphore::availablePermits)
                .scenario(new Scenario().thread(Call.of("take")).thread(Call.of("count")))
                .require(LOCK_FREE);
        assertThat(check.run()).violatesProperty(LOCK_FREEDOM);
        assertThat(check.blocking("take").run())
                .as("take never returns")
                .hasVerdict(Verdict.PASSED)
                .satisfiesProperty(LOCK_FREEDOM);
    }

    @Test
    void theJdkQueueIsLockFreeAndNotWaitFree() {
        ObjectCheck<Queue<Integer>> check = Heddle.<Queue<Integer>>test(() -> new ConcurrentLinkedQueue<>())
                .operation("offer", Queue::offer, ints(1, 1))
                .operation("poll", Queue::poll)
                .scenario(new Scenario().thread(Call.of("offer", 1)).thread(Call.of("offer", 1), Call.of("poll")));
        assertThat(check.require(LOCK_FREE).run()).hasVerdict(Verdict.VERIFIED);
        assertThat(check.require(WAIT_FREE).run()).hasViolation("not-wait-free");
    }

    @Test
    void anInvariantAtTheEndMissesWhatOneOverEveryStateFinds() {
        ObjectCheck<Pair> check = Heddle.test(Pair::new)
                .operation("set", Pair::setBothLocked, ints(1, 2))
                .scenarios(SCENARIOS);
        assertThat(check.invariant("equal", pair -> pair.first == pair.second).run())
                .hasVerdict(Verdict.VERIFIED);
        assertThat(check.always("equal", pair -> pair.first == pair.second).run())
                .hasViolation("invariant");
        assertThat(check.always("first leads", pair -> pair.second == 0 || pair.first != 0)
                        .run())
                .hasVerdict(Verdict.VERIFIED);
    }

    @Test
    void anInvariantAtTheEndFindsInterleavedWrites() {
        Result result = Heddle.test(Pair::new)
                .operation("set", Pair::setBoth, ints(1, 2))
                .invariant("equal", pair -> pair.first == pair.second)
                .scenarios(30)
                .run();
        assertThat(result).hasViolation("invariant");
    }
}
