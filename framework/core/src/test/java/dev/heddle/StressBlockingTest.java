package dev.heddle;

import static dev.heddle.Generators.ints;
import static dev.heddle.StressTest.assertPasses;
import static dev.heddle.StressTest.briefly;
import static dev.heddle.StressTest.text;
import static dev.heddle.StressTest.untilFound;
import static dev.heddle.StressTest.violation;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.heddle.history.Call;
import dev.heddle.history.Specs;
import dev.heddle.internal.report.ReportedResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Blocking calls, locks and blocks under stress. */
@SuppressWarnings("ThreadPriorityCheck") // A yield lets a fault show on one core.
class StressBlockingTest {
    private static final Duration SHORT_PATIENCE = Duration.ofMillis(400);

    @Test
    void callsThatRightlyBlockPass() {
        ObjectCheck<ArrayBlockingQueue<Integer>> check = Heddle.test(() -> new ArrayBlockingQueue<Integer>(1))
                .operation(
                        "put",
                        (queue, value) -> {
                            queue.put(value);
                        },
                        ints(1, 2))
                .operation("take", ArrayBlockingQueue::take);
        assertPasses(briefly(check));
        assertPasses(briefly(check.against(Specs.queue(1))));
    }

    @Test
    void callsThatIgnoreInterruptsAndKnowTheirOwnerPass() {
        assertPasses(briefly(Heddle.test(ReentrantLock::new)
                .operation("lock", ReentrantLock::lock)
                .operation("unlock", ReentrantLock::unlock)));
    }

    @Test
    void aSlowCallIsNotTakenForABlockedOne() {
        assertPasses(briefly(Heddle.test(AtomicInteger::new)
                .operation("inc", counter -> {
                    CompletableFuture<Boolean> later = new CompletableFuture<>();
                    later.completeOnTimeout(true, 15, TimeUnit.MILLISECONDS).join();
                    return counter.incrementAndGet();
                })
                .scenario(new Scenario().thread(Call.of("inc")).thread(Call.of("inc")))));
    }

    @Test
    void callsThatMeetPass() {
        assertPasses(briefly(Heddle.test(SynchronousQueue<Integer>::new)
                .operation(
                        "put",
                        (queue, value) -> {
                            queue.put(value);
                        },
                        ints(1, 1))
                .operation("take", SynchronousQueue::take)
                .scenario(new Scenario().thread(Call.of("put", 1)).thread(Call.of("take")))));
    }

    static class SilentGate {
        private boolean open;

        synchronized void open() {
            open = true;
        }

        synchronized void pass() throws InterruptedException {
            while (!open) {
                wait();
            }
        }
    }

    @Test
    void aLostWakeUpIsADeadlock() {
        Result result = untilFound(Heddle.test(SilentGate::new)
                        .operation("open", SilentGate::open)
                        .operation("pass", SilentGate::pass)
                        .longTimeouts(SHORT_PATIENCE))
                .run();
        assertThat(violation(result).kind()).isEqualTo("deadlock");
    }

    @Test
    void aHangGivesStacksAndLeavesOnlyDaemons(@TempDir Path folder) {
        AtomicReference<Thread> hung = new AtomicReference<>();
        Result result = untilFound(Heddle.test(() -> new Semaphore(0))
                        .operation("get", semaphore -> {
                            hung.set(Thread.currentThread());
                            semaphore.acquireUninterruptibly(Files.exists(folder) ? 1 : 0);
                            return 0;
                        })
                        .against(Specs.counter())
                        .longTimeouts(SHORT_PATIENCE))
                .run();
        assertThat(violation(result).kind()).isEqualTo("deadlock");
        assertThat(ReportedResult.findingsOf(result).counterexample().steps())
                .anyMatch(step -> step.stack().toString().contains("acquireUninterruptibly"));
        assertThat(hung.get().isDaemon()).isTrue();
    }

    static class CheckThenSetLock {
        private volatile boolean held;

        void lock() {
            while (held) {
                Thread.yield();
            }
            Thread.yield();
            held = true;
        }

        void unlock() {
            held = false;
        }
    }

    static class LeakingLock {
        private final Semaphore permit = new Semaphore(1);

        void lock() throws InterruptedException {
            permit.acquire();
        }

        void unlock() {}
    }

    @Test
    void aRightLockPassesAndWrongOnesFail() {
        assertPasses(briefly(Heddle.lock(ReentrantLock.class).processes(5)));
        Result shared =
                untilFound(Heddle.lock(CheckThenSetLock.class).processes(3)).run();
        assertThat(violation(shared).kind()).isEqualTo("mutual-exclusion");
        assertThat(text(shared)).contains("the model checker reproduced it");

        LockCheck<?> leaking = untilFound(Heddle.lock(LeakingLock.class)).longTimeouts(SHORT_PATIENCE);
        assertThat(violation(leaking.run()).kind()).isEqualTo("deadlock");
        assertThat(leaking.require(Property.MUTUAL_EXCLUSION).run().verdict()).isEqualTo(Verdict.UNDECIDED);
    }

    static class PlainPeterson {
        private final boolean[] wants = new boolean[2];
        private int victim;

        void lock(int me) {
            wants[me] = true;
            victim = me;
            while (wants[1 - me] && victim == me) {
                Thread.yield();
            }
        }

        void unlock(int me) {
            wants[me] = false;
        }
    }

    /** Only two cores that run at once can reorder, so a computer that shows nothing skips the test. */
    @Test
    void petersonWithPlainFieldsIsRefutedAndWeakMemoryIsBlamed() {
        Result result = Heddle.lock(PlainPeterson.class)
                .strategy(Strategy.STRESS)
                .time(Duration.ofSeconds(10))
                .run();
        assumeTrue(result.verdict() != Verdict.PASSED, "This computer showed no reordering");
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
        assertThat(text(result)).contains("weak memory is the suspect");
    }

    private static void inTwoThreads(Runnable work) throws InterruptedException {
        Thread other = new Thread(work);
        other.start();
        work.run();
        other.join();
    }

    @Test
    void aBlockFailsByAnAssertionAnUncaughtExceptionOrAHang() {
        assertPasses(briefly(Heddle.explore(() -> {
            AtomicInteger count = new AtomicInteger();
            inTwoThreads(count::incrementAndGet);
            assertThat(count.get()).isEqualTo(2);
        })));

        BlockCheck lostUpdate = Heddle.explore(() -> {
            StressTest.RacyCounter counter = new StressTest.RacyCounter();
            Phaser haveRead = new Phaser(2);
            inTwoThreads(() -> {
                int next = counter.count + 1;
                haveRead.arriveAndAwaitAdvance();
                counter.count = next;
            });
            if (counter.get() != 2) {
                throw new IllegalStateException("lost");
            }
        });
        assertThat(violation(untilFound(lostUpdate).run()).message()).contains("lost");

        BlockCheck uncaught = Heddle.explore(() -> {
            Thread thread = new Thread(() -> {
                throw new IllegalStateException("in a thread");
            });
            thread.start();
            thread.join();
        });
        assertThat(violation(untilFound(uncaught).run()).message()).contains("in a thread");

        BlockCheck hang = Heddle.explore(() -> new CountDownLatch(1).await()).longTimeouts(SHORT_PATIENCE);
        assertThat(violation(untilFound(hang).run()).kind()).isEqualTo("deadlock");
    }

    @Test
    void aBlockThatLeavesStateBehindIsUndecided() {
        AtomicInteger runs = new AtomicInteger();
        Result result = untilFound(
                        Heddle.explore(() -> assertThat(runs.incrementAndGet()).isEqualTo(1)))
                .run();
        assertThat(result.verdict()).isEqualTo(Verdict.UNDECIDED);
        assertThat(text(result)).contains("leave state behind");
    }
}
