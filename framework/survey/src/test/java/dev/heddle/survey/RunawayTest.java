package dev.heddle.survey;

import static dev.heddle.survey.Checks.inParallel;
import static dev.heddle.survey.Checks.thrown;
import static dev.heddle.survey.Checks.undecided;
import static dev.heddle.survey.Checks.verified;
import static dev.heddle.survey.Checks.violated;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Code that never ends, or ends the JVM, gets a verdict that names its line. */
class RunawayTest {
    private static final String HERE = "RunawayTest.java:";

    /** Misbehaves only when another call overlaps it, so never before the parallel part. */
    private static Result whenOverlapped(Consumer<AtomicInteger> runaway) {
        return Heddle.test(AtomicInteger::new)
                .operation("run", inside -> {
                    if (inside.incrementAndGet() > 1) {
                        runaway.accept(inside);
                    }
                    inside.decrementAndGet();
                })
                .run();
    }

    @Test
    void anEndlessLoopThatRepeatsAStateIsALivelock() {
        violated(
                whenOverlapped(unused -> {
                    for (int i = 0; i < 2; i &= 1) {
                        i++;
                        i &= 1;
                    }
                }),
                "livelock",
                HERE);
    }

    @Test
    void anEndlessLoopThatCountsIsUndecided() {
        undecided(
                whenOverlapped(unused -> {
                    for (long i = 1; i != 0; ) {
                        i++;
                    }
                }),
                "endless loop",
                HERE);
    }

    @Test
    void aLongLoopThatEndsIsNoHang() {
        verified(Heddle.explore(() -> {
                    long sum = 0;
                    for (int i = 0; i < 3_000_000; i++) {
                        sum += i;
                    }
                    assertEquals(4_499_998_500_000L, sum);
                })
                .run());
    }

    @Test
    void endlessAllocationIsStopped() {
        undecided(
                whenOverlapped(unused -> {
                    List<long[]> all = new ArrayList<>();
                    while (all.add(new long[100])) {
                        Thread.onSpinWait();
                    }
                }),
                "heap",
                HERE);
        undecided(whenOverlapped(unused -> Arrays.fill(new long[Integer.MAX_VALUE - 8], 1)), "heap", HERE);
    }

    @Test
    void endlessRecursionOverflowsTheStack() {
        violated(whenOverlapped(unused -> recurse(new AtomicInteger())), "exception", "StackOverflowError", HERE);
    }

    @Test
    void endlessRecursionOverSharedStateOverflowsTheStack() {
        violated(whenOverlapped(RunawayTest::recurse), "exception", "StackOverflowError", HERE);
    }

    private static int recurse(AtomicInteger shared) {
        return shared.get() < 0 ? 0 : recurse(shared) + 1;
    }

    @Test
    void noHandlerHidesAnExit() {
        violated(
                whenOverlapped(unused -> thrown(() -> {
                    System.exit(3);
                    return 0;
                })),
                "exception",
                "status 3",
                HERE);
        violated(
                Heddle.explore(() -> CompletableFuture.runAsync(
                                        () -> Runtime.getRuntime().halt(4))
                                .isDone())
                        .run(),
                "exception",
                "status 4");
        violated(
                Heddle.test(Object::new)
                        .operation("exit", unused -> {
                            System.exit(5);
                        })
                        .run(),
                "exception",
                "status 5");
    }

    @Test
    void aFullStateTableGivesPassed() {
        Result result = Heddle.explore(() -> {
                    AtomicInteger counter = new AtomicInteger();
                    Runnable task = () -> {
                        for (int i = 0; i < 20; i++) {
                            counter.updateAndGet(value -> 3 * value + 1);
                        }
                    };
                    inParallel(task, task, task);
                })
                .maxStates(1000)
                .run();
        assertEquals(Verdict.PASSED, result.verdict(), result.report());
    }
}
