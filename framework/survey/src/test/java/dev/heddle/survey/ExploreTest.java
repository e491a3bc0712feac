package dev.heddle.survey;

import static dev.heddle.survey.Checks.holds;
import static dev.heddle.survey.Checks.inParallel;
import static dev.heddle.survey.Checks.verified;
import static dev.heddle.survey.Checks.violated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.heddle.BlockCheck;
import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.Verdict;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Future;
import java.util.concurrent.SubmissionPublisher;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Blocks that start threads, directly or through the JDK's executors. */
class ExploreTest {
    private static final int STATES = 2_000;
    private static final InheritableThreadLocal<String> INHERITED = new InheritableThreadLocal<>() {
        @Override
        protected String childValue(String parent) {
            return parent + "'s child";
        }
    };

    /** Runs two tasks that may overlap, and waits for both. */
    interface Runner {
        void both(Runnable task) throws Exception;
    }

    private static Map<String, Runner> runners() {
        Map<String, Runner> runners = new LinkedHashMap<>();
        runners.put("threads", task -> inParallel(task, task));
        runners.put("fixed pool", task -> submitTwice(Executors.newFixedThreadPool(2), task));
        runners.put("cached pool", task -> submitTwice(Executors.newCachedThreadPool(), task));
        runners.put("scheduled pool", task -> submitTwice(Executors.newScheduledThreadPool(2), task));
        runners.put("fork-join pool", task -> submitTwice(new ForkJoinPool(2), task));
        runners.put("common pool", task -> submitTwice(ForkJoinPool.commonPool(), task));
        runners.put(
                "futures",
                task -> CompletableFuture.allOf(CompletableFuture.runAsync(task), CompletableFuture.runAsync(task))
                        .join());
        runners.put("parallel stream", task -> IntStream.range(0, 2).parallel().forEach(unused -> task.run()));
        runners.put("quiescence", task -> {
            ForkJoinPool.commonPool().execute(task);
            ForkJoinPool.commonPool().execute(task);
            assertTrue(ForkJoinPool.commonPool().awaitQuiescence(1, TimeUnit.MINUTES));
        });
        if (Runtime.version().feature() >= 21) {
            runners.put("virtual threads", task -> {
                Method start = Thread.class.getMethod("startVirtualThread", Runnable.class);
                Thread other = (Thread) start.invoke(null, task);
                task.run();
                other.join();
            });
            runners.put(
                    "virtual executor",
                    task -> submitTwice(
                            (ExecutorService) Executors.class
                                    .getMethod("newVirtualThreadPerTaskExecutor")
                                    .invoke(null),
                            task));
        }
        return runners;
    }

    private static void submitTwice(ExecutorService executor, Runnable task) throws Exception {
        Future<?> first = executor.submit(task);
        Future<?> second = executor.submit(task);
        first.get();
        second.get();
        executor.shutdown();
    }

    private static BlockCheck count(Runner runner, Consumer<AtomicInteger> increment) {
        return Heddle.explore(() -> {
            AtomicInteger counter = new AtomicInteger();
            runner.both(() -> increment.accept(counter));
            assertEquals(2, counter.get());
        });
    }

    @TestFactory
    Stream<DynamicTest> aLostUpdateIsFound() {
        return runners().entrySet().stream()
                .map(runner -> dynamicTest(
                        runner.getKey(),
                        () -> violated(
                                count(runner.getValue(), counter -> counter.set(counter.get() + 1))
                                        .run(),
                                "exception",
                                "expected: <2> but was: <1>")));
    }

    @TestFactory
    Stream<DynamicTest> anAtomicUpdateHolds() {
        return runners().entrySet().stream()
                .map(runner -> dynamicTest(
                        runner.getKey(),
                        () -> holds(count(runner.getValue(), AtomicInteger::incrementAndGet)
                                .maxStates(STATES)
                                .run())));
    }

    @Test
    void theManualsExample() {
        Result result = Heddle.explore(() -> {
                    AtomicInteger counter = new AtomicInteger();
                    Runnable increment = () -> counter.set(counter.get() + 1);
                    CompletableFuture<Void> other = CompletableFuture.runAsync(increment);
                    increment.run();
                    other.join();
                    assertEquals(2, counter.get());
                })
                .run();
        violated(result, "exception", "expected: <2> but was: <1>");
    }

    @Test
    void assertJAndAssertStatementsFail() {
        violated(
                Heddle.explore(() -> assertThat(List.of(1, 2)).containsExactly(2, 1))
                        .run(),
                "exception",
                "to contain exactly");
        violated(Heddle.explore(() -> assertThat(1).isEqualTo(2)).run(), "exception", "expected: 2");
        violated(
                Heddle.explore(() -> {
                            assert Thread.currentThread().isDaemon() : "no daemon";
                        })
                        .run(),
                "exception",
                "no daemon");
        verified(Heddle.explore(() -> {
                    assertThat(Map.of(1, "a")).containsEntry(1, "a");
                    assertThatThrownBy(() -> Integer.parseInt("x")).hasMessageContaining("x");
                })
                .run());
    }

    @Test
    void locksTakenInOppositeOrdersDeadlock() {
        violated(
                Heddle.explore(() -> {
                            Object a = new Object();
                            Object b = new Object();
                            inParallel(() -> nest(a, b), () -> nest(b, a));
                        })
                        .run(),
                "deadlock");
        verified(Heddle.explore(() -> {
                    Object a = new Object();
                    Object b = new Object();
                    inParallel(() -> nest(a, b), () -> nest(a, b));
                })
                .run());
    }

    private static void nest(Object outer, Object inner) {
        synchronized (outer) {
            synchronized (inner) {
                assertTrue(Thread.holdsLock(outer));
            }
        }
    }

    @Test
    void anUncaughtExceptionFailsUnlessAHandlerTakesIt() {
        Runnable failing = () -> Integer.parseInt("x");
        violated(Heddle.explore(() -> inParallel(failing)).run(), "exception", "NumberFormatException");
        verified(Heddle.explore(() -> {
                    AtomicInteger handled = new AtomicInteger();
                    Thread.setDefaultUncaughtExceptionHandler((thread, exception) -> handled.incrementAndGet());
                    inParallel(failing);
                    assertEquals(1, handled.get());
                })
                .run());
        assertThat(Thread.getDefaultUncaughtExceptionHandler()).isNull();
    }

    @Test
    void threadsHaveGroupsAndInheritLocals() {
        verified(Heddle.explore(() -> {
                    INHERITED.set("main");
                    ThreadGroup group = new ThreadGroup("workers");
                    Thread thread = new Thread(group, () -> {
                        assertEquals("main's child", INHERITED.get());
                        assertEquals(1, Thread.activeCount());
                        assertEquals(
                                "workers",
                                Thread.currentThread().getThreadGroup().getName());
                    });
                    INHERITED.remove();
                    thread.start();
                    thread.join();
                    assertEquals(0, group.activeCount());
                    assertEquals(Thread.State.TERMINATED, thread.getState());
                })
                .run());
    }

    @Test
    void anyNumberOfThreadsMayFollowEachOther() {
        verified(Heddle.explore(() -> {
                    AtomicInteger counter = new AtomicInteger();
                    for (int i = 0; i < 50; i++) {
                        inParallel(counter::incrementAndGet);
                    }
                    assertEquals(50, counter.get());
                })
                .run());
    }

    @Test
    void aFutureTimesOutOnlyIfNothingCompletesIt() {
        holds(Heddle.explore(() -> assertEquals(
                        "late",
                        new CompletableFuture<String>()
                                .completeOnTimeout("late", 5, TimeUnit.SECONDS)
                                .join()))
                .maxStates(STATES)
                .run());
        Result heldBack = Heddle.explore(() -> assertEquals(
                        2,
                        CompletableFuture.supplyAsync(() -> 1)
                                .thenApplyAsync(one -> one + 1)
                                .get(5, TimeUnit.SECONDS)))
                .run();
        assertThat(heldBack.verdict()).isEqualTo(Verdict.PASSED);
        assertThat(heldBack.report())
                .contains("Not complete: a time-out of 5 s (ExploreTest.java:")
                .doesNotContain("sampled");
        violated(
                Heddle.explore(() -> CompletableFuture.supplyAsync(() -> 1).get(5, TimeUnit.MILLISECONDS))
                        .run(),
                "exception",
                "TimeoutException");
    }

    @Test
    void timersAndPublishersRun() {
        holds(Heddle.explore(() -> {
                    CountDownLatch ran = new CountDownLatch(1);
                    Timer timer = new Timer();
                    timer.schedule(
                            new TimerTask() {
                                @Override
                                public void run() {
                                    ran.countDown();
                                }
                            },
                            10);
                    ran.await();
                    timer.cancel();
                })
                .maxStates(STATES)
                .run());
        holds(Heddle.explore(() -> {
                    List<Integer> seen = new ArrayList<>();
                    CompletableFuture<Void> done;
                    try (SubmissionPublisher<Integer> publisher = new SubmissionPublisher<>()) {
                        done = publisher.consume(seen::add);
                        publisher.submit(1);
                        publisher.submit(2);
                    }
                    done.join();
                    assertEquals(List.of(1, 2), seen);
                })
                .maxStates(STATES)
                .run());
    }

    @Test
    void operationsMayStartThreads() {
        verified(Heddle.test(AtomicInteger::new)
                .operation("increment", counter -> {
                    inParallel(counter::incrementAndGet);
                })
                .operation("get", AtomicInteger::get)
                .scenarios(5)
                .run());
        violated(
                Heddle.test(AtomicInteger::new)
                        .operation("increment", counter -> {
                            inParallel(() -> counter.set(counter.get() + 1));
                        })
                        .operation("get", AtomicInteger::get)
                        .run(),
                "not-linearizable");
    }
}
