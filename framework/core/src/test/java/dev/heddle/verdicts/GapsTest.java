package dev.heddle.verdicts;

import static dev.heddle.Generators.*;
import static dev.heddle.verdicts.Expect.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.BlockCheck;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Result;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.lang.ref.Cleaner;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What the machine does not model is said by the run that leans on it, and only by that. */
@SuppressWarnings("FutureReturnValueIgnored") // Futures that nobody reads are what is tested.
class GapsTest {
    @Test
    void aReferenceThatCouldHaveBeenClearedIsAGap() {
        passed(
                Heddle.explore(() -> ensure(new WeakReference<>(new Object()).get() != null)),
                "collector could have cleared",
                "GapsTest.java:");
        passed(
                Heddle.explore(() -> ensure(new SoftReference<>(new Object()).get() != null)),
                "collector could have cleared");
        passed(
                Heddle.explore(() -> {
                    Map<Object, Integer> table = new WeakHashMap<>();
                    table.put(new ArrayList<>(), 1);
                    ensure(table.containsKey(List.of()));
                }),
                "collector could have cleared");
    }

    private static Object held;

    @Test
    void aReferentThatIsStillHeldIsNone() {
        verified(Heddle.explore(() -> {
            Object referent = new Object();
            ensure(new WeakReference<>(referent).get() == referent);
        }));
        verified(Heddle.explore(() -> {
            held = new Object();
            ensure(new WeakReference<>(held).get() != null);
        }));
    }

    @Test
    void aCleaningActionIsAGap() {
        passed(Heddle.explore(() -> Cleaner.create().register(new Object(), () -> ensure(false))), "cleaning action");
    }

    private static BlockCheck failing(Consumer<CompletableFuture<Void>> use) {
        return Heddle.explore(() -> use.accept(CompletableFuture.runAsync(() -> ensure(false))));
    }

    @Test
    void aFailureThatNobodyReadsFromItsFutureIsAGap() {
        passed(failing(future -> {}), "AssertionError, and nobody read", "Expect.java:");
        passed(failing(future -> future.thenRun(() -> {})), "nobody read");
        passed(
                Heddle.explore(() -> CompletableFuture.completedFuture(0).thenApply(zero -> 1 / zero)),
                "ArithmeticException");
        passed(Heddle.explore(() -> new FutureTask<>(() -> ensure(false), null).run()), "nobody read");
        passed(Heddle.explore(() -> ForkJoinTask.adapt(() -> ensure(false)).quietlyInvoke()), "nobody read");
    }

    @Test
    void aFailureThatIsReadInAnyWayIsNone() {
        verified(failing(future -> future.exceptionally(failure -> null)));
        verified(failing(future -> future.thenRun(() -> {}).handle((result, failure) -> failure)));
        verified(failing(future -> future.exceptionallyCompose(failure -> CompletableFuture.completedFuture(null))));
        verified(failing(future -> {
            while (!future.isCompletedExceptionally()) {
                Thread.onSpinWait();
            }
        }));
        verified(Heddle.explore(() -> {
            FutureTask<Void> task = new FutureTask<>(() -> ensure(false), null);
            task.run();
            try {
                task.get();
            } catch (ExecutionException e) {
                ensure(e.getCause() instanceof AssertionError);
            }
        }));
    }

    @Test
    void anUnreadFailureOfAnOperationIsAGap() {
        passed(
                Heddle.test(AtomicInteger::new)
                        .operation("next", counter -> {
                            new FutureTask<>(() -> ensure(false), null).run();
                            return counter.incrementAndGet();
                        })
                        .scenarios(3),
                "nobody read");
    }

    @Test
    void aWriteToACapturedObjectIsAGap() {
        List<Integer> seen = new ArrayList<>();
        int[] cells = new int[1];
        Map<Integer, Integer> table = new HashMap<>(Map.of(1, 2));
        passed(Heddle.explore(() -> seen.add(1)), "the test will not see", "GapsTest.java:");
        passed(Heddle.explore(() -> cells[0]++), "the test will not see");
        passed(Heddle.explore(() -> System.arraycopy(new int[] {1}, 0, cells, 0, 1)), "the test will not see");
        passed(
                Heddle.test(() -> {
                            seen.add(1);
                            return new AtomicInteger();
                        })
                        .operation("get", AtomicInteger::get)
                        .scenarios(2),
                "the test will not see");
        verified(Heddle.explore(() -> ensure(table.keySet().contains(1) && cells[0] == 0)));
        assertThat(seen).isEmpty();
    }

    @Test
    void aThreadThatIsLeftWaitingIsAGapUnlessItIsADaemonThatWaitsForWork() {
        Runnable awaitWork = unchecked(() -> new CountDownLatch(1).await());
        passed(Heddle.explore(() -> start(awaitWork)), "is no daemon", "GapsTest.java:");
        passed(Heddle.explore(() -> CompletableFuture.runAsync(awaitWork)), "inside a task");
        passed(Heddle.explore(() -> daemon(() -> new Semaphore(0).acquireUninterruptibly())), "a permit");
        passed(
                Heddle.test(() -> {
                            start(awaitWork);
                            return new AtomicInteger();
                        })
                        .operation("get", AtomicInteger::get)
                        .scenarios(2),
                "is no daemon");
        verified(Heddle.explore(() -> daemon(awaitWork)));
        verified(Heddle.explore(() -> Executors.newSingleThreadExecutor().execute(() -> {})));
    }

    static final class Audit {
        static void write(int value) {
            ensure(new java.io.File("audit" + value).exists());
        }
    }

    static final class Ledger {
        private int total;

        void add() {
            total++;
            ensure(new java.io.File("ledger").exists());
        }

        synchronized int addAndAudit() {
            Audit.write(++total);
            return total;
        }

        int racyNext() {
            return ++total;
        }
    }

    private static ObjectCheck<Ledger> ledger() {
        return Heddle.test(Ledger::new).scenarios(5);
    }

    @Test
    void theBoundsNameThePatternsThatWereHitAndOthersAreWarnedOf() {
        String audit = Audit.class.getName() + "#write";
        String next = Ledger.class.getName() + "#racyNext";
        undecided(ledger().operation("add", Ledger::addAndAudit), ".ignore(\"" + audit + "\")");
        assertThat(verified(ledger().operation("add", Ledger::addAndAudit).ignore(audit), "ignoring " + audit)
                        .warnings())
                .isEmpty();
        Result result = verified(
                ledger().operation("next", Ledger::racyNext).atomic(next).ignore("com.acme.*"),
                "trusting the atomicity of " + next);
        assertThat(result.warnings()).singleElement().asString().contains("matches .ignore(\"com.acme.*\")");
        assertThat(text(result)).doesNotContain("ignoring");
    }

    @Test
    void adviceNeverTakesTheSubjectOutOfTheCheck() {
        ObjectCheck<Ledger> direct = ledger().voidOperation("add", ledger -> ledger.add())
                .operation("next", Ledger::addAndAudit)
                .ignore(Audit.class.getName());
        assertThat(text(undecided(direct))).doesNotContain(".ignore(\"");
        assertThat(text(undecided(Heddle.explore(() -> new Ledger().add())))).doesNotContain(".ignore(\"");
        passed(direct.ignore(Ledger.class.getName() + "#add"), "Ledger.add is ignored");
    }

    @Test
    void verifyPrintsTheGapsAndWarningsOfAGreenResultOnce() {
        BlockCheck racy = Heddle.explore(() -> {
            int[] notice = new int[1];
            together(() -> notice[0] = 1, () -> notice[0] = 2);
            start(unchecked(() -> new CountDownLatch(2).await()));
        });
        PrintStream err = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setErr(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            racy.verify();
            racy.verify();
            Heddle.explore(() -> {}).verify();
        } finally {
            System.setErr(err);
        }
        assertThat(printed.toString(StandardCharsets.UTF_8).lines())
                .satisfiesExactly(
                        line -> assertThat(line).contains("not complete", "is no daemon"),
                        line -> assertThat(line).contains("warning: Data race"));
    }
}
