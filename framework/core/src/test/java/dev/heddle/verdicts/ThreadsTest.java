package dev.heddle.verdicts;

import static dev.heddle.Generators.*;
import static dev.heddle.verdicts.Expect.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import java.util.HashSet;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Threads, their ids and the common pool are as the JVM has them. */
class ThreadsTest {
    static final class Scaler {
        private final BlockingQueue<int[]> jobs = new LinkedBlockingQueue<>();
        private final Semaphore done = new Semaphore(0);
        private volatile int factor;

        Scaler(boolean startsEarly) {
            factor = startsEarly ? 0 : 2;
            daemon(unchecked(() -> {
                int known = factor;
                while (true) {
                    jobs.take()[0] *= known;
                    done.release();
                }
            }));
            factor = 2;
        }

        synchronized int scale(int value) {
            int[] job = {value};
            jobs.add(job);
            done.acquireUninterruptibly();
            return job[0];
        }
    }

    @Test
    void whatAConstructorsThreadSawEarlyShowsInLaterResults() {
        Scenario one = new Scenario().thread(Call.of("scale", 3));
        violated(
                Heddle.test(() -> new Scaler(true))
                        .operation("scale", Scaler::scale, ints())
                        .scenario(one),
                "makes the object",
                "returned 0");
        verified(Heddle.test(() -> new Scaler(false))
                .operation("scale", Scaler::scale, ints())
                .scenario(one));
    }

    static final class Service {
        private volatile String name;
        private final AtomicInteger calls = new AtomicInteger();

        void open(boolean startsEarly) {
            name = startsEarly ? null : "ready";
            start(() -> ensure(name != null));
            name = "ready";
        }

        int ping() {
            return calls.incrementAndGet();
        }
    }

    @Test
    void aThreadInterleavesWithTheCallBeforeOrAfterThatStartsIt() {
        ObjectCheck<Service> check = Heddle.test(Service::new)
                .voidOperation("open", Service::open, booleans())
                .operation("ping", Service::ping);
        Scenario pings = new Scenario().thread(Call.of("ping")).thread(Call.of("ping"));
        violated(check.scenario(pings.before(Call.of("open", true))), "read name: null");
        violated(check.scenario(pings.after(Call.of("open", true))), "read name: null");
        verified(check.scenario(pings.before(Call.of("open", false))));
        verified(check.scenario(pings.after(Call.of("open", false))));
    }

    @Test
    void aConstructorThatCanDeadlockWithItsThreadIsRefuted() {
        violated(
                Heddle.test(() -> {
                            Object first = new Object();
                            Object second = new Object();
                            start(() -> both(first, second));
                            both(second, first);
                            return new AtomicInteger();
                        })
                        .operation("next", AtomicInteger::incrementAndGet)
                        .scenarios(2),
                "Deadlock",
                "the constructor");
    }

    private static void both(Object outer, Object inner) {
        synchronized (outer) {
            synchronized (inner) {
                Thread.onSpinWait();
            }
        }
    }

    @Test
    void joinLeavesTheMonitorOfTheThread() {
        verified(Heddle.explore(() -> {
            Thread worker = new Thread(() -> both(Thread.currentThread(), new Object()));
            synchronized (worker) {
                worker.start();
                worker.join();
            }
        }));
    }

    @Test
    void aThreadCannotEndWhileAnotherHoldsItsMonitor() {
        violated(
                Heddle.explore(() -> {
                    Thread worker = start(() -> {});
                    synchronized (worker) {
                        while (worker.isAlive()) {
                            Thread.onSpinWait();
                        }
                    }
                }),
                "Livelock");
    }

    @Test
    void theEndOfAThreadNotifiesThoseThatWaitOnIt() {
        verified(Heddle.explore(() -> {
            Thread worker = start(() -> {});
            synchronized (worker) {
                while (worker.isAlive()) {
                    worker.wait();
                }
            }
        }));
    }

    @Test
    void aJoinerCanTakeANotificationThatWasMeantForTheThread() {
        violated(
                Heddle.explore(() -> {
                    AtomicBoolean stop = new AtomicBoolean();
                    Thread worker = start(unchecked(() -> {
                        Thread self = Thread.currentThread();
                        synchronized (self) {
                            while (!stop.get()) {
                                self.wait();
                            }
                        }
                    }));
                    start(() -> {
                        synchronized (worker) {
                            stop.set(true);
                            worker.notify();
                        }
                    });
                    worker.join();
                }),
                "Deadlock");
    }

    private static void runTwoTasks(boolean cleansUp) {
        ThreadLocal<String> user = new ThreadLocal<>();
        CompletableFuture<Void> first = CompletableFuture.runAsync(() -> {
            user.set("admin");
            if (cleansUp) {
                user.remove();
            }
        });
        ensure(CompletableFuture.supplyAsync(user::get).join() == null);
        first.join();
    }

    @Test
    void theCommonPoolReusesAThreadWithItsLocals() {
        violated(Heddle.explore(() -> runTwoTasks(false)), "the pool reuses");
        verified(Heddle.explore(() -> runTwoTasks(true)), "common pool that never runs out");
    }

    @Test
    void twoTasksOfTheCommonPoolMayOrMayNotShareAThread() {
        for (boolean same : new boolean[] {true, false}) {
            violated(Heddle.explore(() -> {
                Supplier<Thread> current = Thread::currentThread;
                Thread first = CompletableFuture.supplyAsync(current).join();
                ensure(first.equals(CompletableFuture.supplyAsync(current).join()) == same);
            }));
        }
    }

    static final class Stripes {
        private final AtomicIntegerArray cells = new AtomicIntegerArray(8);
        private final boolean atomic;

        Stripes(boolean atomic) {
            this.atomic = atomic;
        }

        @SuppressWarnings("deprecation") // The method that replaces getId is not in Java 17.
        void addById() {
            add((int) (Thread.currentThread().getId() & 7));
        }

        void addByHash() {
            add(System.identityHashCode(Thread.currentThread()) & 7);
        }

        private void add(int cell) {
            if (atomic) {
                cells.incrementAndGet(cell);
            } else {
                cells.set(cell, cells.get(cell) + 1);
            }
        }

        int sum() {
            int sum = 0;
            for (int cell = 0; cell < 8; cell++) {
                sum += cells.get(cell);
            }
            return sum;
        }
    }

    @Test
    void stripesByThreadIdCollideInSomeScenarios() {
        Scenario two =
                new Scenario().thread(Call.of("add")).thread(Call.of("add")).after(Call.of("sum"));
        violated(
                Heddle.test(() -> new Stripes(false))
                        .voidOperation("add", Stripes::addById)
                        .operation("sum", Stripes::sum)
                        .scenario(two),
                "equal remainders");
        passed(
                Heddle.test(() -> new Stripes(true))
                        .voidOperation("add", Stripes::addById)
                        .operation("sum", Stripes::sum)
                        .scenario(two),
                "thread ids took a few values",
                "ThreadsTest.java:");
    }

    private static void addTwice(Stripes stripes) throws InterruptedException {
        together(stripes::addByHash, stripes::addByHash);
        ensure(stripes.sum() == 2);
    }

    @Test
    void stripesByIdentityHashCollideInABlock() {
        violated(Heddle.explore(() -> addTwice(new Stripes(false))));
        passed(Heddle.explore(() -> addTwice(new Stripes(true))), "identity hashes");
    }

    @Test
    void theOrderOfASetOfObjectsWithoutHashCodesVaries() {
        for (int expected = 0; expected < 2; expected++) {
            int index = expected;
            violated(Heddle.explore(() -> {
                List<Object> keys = List.of(new Object(), new Object());
                ensure(keys.indexOf(new HashSet<>(keys).iterator().next()) == index);
            }));
        }
    }

    @Test
    void theNumberOfProcessorsIsABoundOnceItIsRead() {
        verified(Heddle.explore(() -> ensure(Runtime.getRuntime().availableProcessors() > 0)), "on 2 processors");
        assertThat(text(verified(Heddle.explore(() -> {})))).doesNotContain("processors");
    }
}
