package dev.heddle.survey;

import static dev.heddle.Generators.ints;
import static dev.heddle.survey.Checks.thrown;
import static dev.heddle.survey.Checks.verified;
import static dev.heddle.survey.Checks.violated;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.heddle.Functions;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Waiting and waking, each with an object that does it right and a near miss. */
class BlockingTest {
    enum Flaw {
        NONE,
        NOTIFIES_ONE,
        CHECKS_ONCE
    }

    static final class Slot {
        private final Flaw flaw;
        private Integer value;

        Slot(Flaw flaw) {
            this.flaw = flaw;
        }

        synchronized void put(int given) throws InterruptedException {
            awaitFull(false);
            value = given;
            wake();
        }

        synchronized int take() throws InterruptedException {
            awaitFull(true);
            int taken = value;
            value = null;
            wake();
            return taken;
        }

        private void awaitFull(boolean full) throws InterruptedException {
            while ((value != null) != full) {
                wait();
                if (flaw == Flaw.CHECKS_ONCE) {
                    return;
                }
            }
        }

        private void wake() {
            if (flaw == Flaw.NOTIFIES_ONE) {
                notify();
            } else {
                notifyAll();
            }
        }
    }

    /** What a lock does, for one thread at a time. */
    public static final class Mutex {
        private boolean held;

        public synchronized void lock() throws InterruptedException {
            while (held) {
                wait();
            }
            held = true;
        }

        public synchronized void unlock() {
            held = false;
            notifyAll();
        }
    }

    private static ObjectCheck<Slot> slot(Flaw flaw) {
        return Heddle.test(() -> new Slot(flaw))
                .operation("put", Slot::put, ints(1, 2))
                .operation("take", Slot::take);
    }

    @Test
    void notifyWhereNotifyAllIsNeededLosesAWakeUp() {
        violated(slot(Flaw.NOTIFIES_ONE).run(), "deadlock", "never notified");
        verified(slot(Flaw.NONE).scenarios(60).run());
    }

    @Test
    void aWaitOutsideALoopIsCaughtByASpuriousWakeUp() {
        violated(Heddle.explore(() -> handOver(Flaw.CHECKS_ONCE)).run(), "exception", "spurious");
        verified(Heddle.explore(() -> handOver(Flaw.NONE)).run());
    }

    private static void handOver(Flaw flaw) throws Exception {
        Slot slot = new Slot(flaw);
        new Thread(new FutureTask<>(() -> {
                    slot.put(1);
                    return 0;
                }))
                .start();
        assertEquals(1, slot.take());
    }

    @Test
    void aShortTimedWaitMayOrMayNotExpire() {
        for (boolean expected : new boolean[] {false, true}) {
            violated(
                    Heddle.explore(() -> {
                                CountDownLatch latch = new CountDownLatch(1);
                                new Thread(latch::countDown).start();
                                assertEquals(expected, latch.await(10, TimeUnit.MILLISECONDS));
                            })
                            .run(),
                    "exception");
        }
    }

    @TestFactory
    Stream<DynamicTest> anInterruptEndsEachKindOfWait() {
        Map<String, Callable<?>> waits = new TreeMap<>(Map.of(
                "wait", () -> new Slot(Flaw.NONE).take(),
                "take", () -> new LinkedBlockingQueue<>().take(),
                "get", () -> new CompletableFuture<>().get(),
                "join",
                        () -> {
                            Thread.currentThread().join();
                            return 0;
                        }));
        return waits.entrySet().stream()
                .map(wait -> dynamicTest(wait.getKey(), () -> {
                    verified(Heddle.explore(() -> interrupt(wait.getValue(), true))
                            .run());
                    violated(
                            Heddle.explore(() -> interrupt(wait.getValue(), false))
                                    .run(),
                            "deadlock");
                }));
    }

    private static void interrupt(Callable<?> wait, boolean really) throws InterruptedException {
        Thread waiter = new Thread(() -> assertEquals("java.lang.InterruptedException", thrown(wait::call)));
        waiter.start();
        if (really) {
            waiter.interrupt();
        }
        waiter.join();
    }

    @Test
    void anUnparkBeforeTheFlagIsLost() {
        verified(Heddle.explore(() -> signal(true)).run());
        violated(Heddle.explore(() -> signal(false)).run(), "deadlock");
    }

    private static void signal(boolean flagFirst) {
        AtomicBoolean flag = new AtomicBoolean();
        Thread main = Thread.currentThread();
        new Thread(() -> {
                    flag.set(flagFirst);
                    LockSupport.unpark(main);
                    flag.set(true);
                })
                .start();
        while (!flag.get()) {
            LockSupport.park();
        }
    }

    @Test
    void aLockIsCheckedAgainstAMutex() {
        verified(mutex(flag -> {
                    while (!flag.compareAndSet(false, true)) {
                        Thread.onSpinWait();
                    }
                })
                .scenarios(20)
                .run());
        violated(
                mutex(flag -> {
                            while (flag.get()) {
                                Thread.onSpinWait();
                            }
                            flag.set(true);
                        })
                        .run(),
                "not-linearizable");
    }

    private static ObjectCheck<AtomicBoolean> mutex(Functions.Action0<AtomicBoolean> lock) {
        return Heddle.test(AtomicBoolean::new)
                .operation("lock", lock)
                .operation("unlock", flag -> {
                    flag.set(false);
                })
                .against(Mutex::new);
    }
}
