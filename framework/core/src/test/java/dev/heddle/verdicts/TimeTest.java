package dev.heddle.verdicts;

import static dev.heddle.verdicts.Expect.daemon;
import static dev.heddle.verdicts.Expect.ensure;
import static dev.heddle.verdicts.Expect.passed;
import static dev.heddle.verdicts.Expect.start;
import static dev.heddle.verdicts.Expect.unchecked;
import static dev.heddle.verdicts.Expect.verified;
import static dev.heddle.verdicts.Expect.violated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.BlockCheck;
import dev.heddle.Heddle;
import dev.heddle.MisuseException;
import dev.heddle.ObjectCheck;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Date;
import java.util.Deque;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import org.junit.jupiter.api.Test;

/** The model of time: sleeps end, deadlines come in order, and expiry gets tested. */
class TimeTest {
    private static BlockCheck sleepsBeside(Consumer<AtomicLong> round, long millis) {
        return Heddle.explore(() -> {
            AtomicBoolean stop = new AtomicBoolean();
            AtomicLong count = new AtomicLong();
            Thread worker = start(() -> {
                while (!stop.get()) {
                    round.accept(count);
                }
            });
            Thread.sleep(millis);
            stop.set(true);
            worker.join();
        });
    }

    @Test
    void aLongSleepEndsWhateverTheOtherThreadDoes() {
        passed(sleepsBeside(count -> Thread.onSpinWait(), 5_000), "the end of a sleep of 5 s (TimeTest.java:");
        assertThat(passed(sleepsBeside(count -> LockSupport.parkNanos(1_000_000), 86_400_000))
                        .states())
                .isLessThan(2_000);
        passed(sleepsBeside(AtomicLong::incrementAndGet, 5_000).sample(2));
    }

    @Test
    @SuppressWarnings("UnnecessaryAsync") // Nobody sets the flag, which is the fault.
    void aThreadThatSpinsForNothingIsStillALivelock() {
        violated(
                Heddle.explore(() -> {
                    AtomicBoolean stop = new AtomicBoolean();
                    start(unchecked(() -> Thread.sleep(5_000)));
                    while (!stop.get()) {
                        Thread.onSpinWait();
                    }
                }),
                "Livelock");
    }

    private static BlockCheck job(long takes, long allowed) {
        return Heddle.explore(() -> {
            CountDownLatch done = new CountDownLatch(1);
            daemon(unchecked(() -> {
                while (true) {
                    Thread.sleep(50);
                }
            }));
            daemon(unchecked(() -> {
                Thread.sleep(takes);
                done.countDown();
            }));
            ensure(done.await(allowed, TimeUnit.MILLISECONDS));
        });
    }

    @Test
    void longDeadlinesComeInOrder() {
        passed(job(1_000, 2_000));
        violated(job(3_000, 2_000), "After a time-out of 2 s expired (TimeTest.java:", "no thread could get on");
    }

    private static BlockCheck handOver() {
        return Heddle.explore(() -> {
            BlockingQueue<String> queue = new ArrayBlockingQueue<>(1);
            start(() -> queue.add("item"));
            ensure(queue.poll(30, TimeUnit.SECONDS) != null);
        });
    }

    @Test
    void aHeldBackTimeOutIsAGapWhoseAdviceExploresIt() {
        passed(handOver(), "a time-out of 30 s (TimeTest.java:", "raise longTimeouts");
        violated(
                handOver().longTimeouts(Duration.ofMinutes(1)),
                "After a time-out of 30 s expired",
                "time out after 30 s",
                "set longTimeouts");
        passed(handOver().longTimeouts(Duration.ofSeconds(30)));
    }

    private static BlockCheck pollsWithADeadline(long millis) {
        return Heddle.explore(() -> {
            AtomicBoolean ready = new AtomicBoolean();
            start(() -> ready.set(true));
            long deadline = System.currentTimeMillis() + millis;
            while (!ready.get()) {
                ensure(System.currentTimeMillis() < deadline);
                Thread.sleep(50);
            }
        });
    }

    @Test
    void aDeadlineThatTheUserKeepsIsATimeOutToo() {
        passed(pollsWithADeadline(1_500), "held back");
        violated(pollsWithADeadline(600));
    }

    @Test
    void othersRunBetweenAStepAndTheSleepAfterIt() {
        violated(Heddle.explore(() -> {
            AtomicLong written = new AtomicLong();
            start(() -> ensure(written.get() == 0 || System.nanoTime() != written.get()));
            written.set(System.nanoTime());
            Thread.sleep(20);
        }));
    }

    @Test
    void readingTheClockDoesNotMoveIt() {
        verified(
                Heddle.explore(() -> {
                    long start = System.nanoTime();
                    Deque<Integer> work = new ArrayDeque<>(Collections.nCopies(500, 1));
                    while (work.poll() != null) {
                        ensure(System.nanoTime() == start);
                    }
                }),
                "no time passing");
    }

    @Test
    void aLoopThatWaitsForTheClockGetsThere() {
        verified(Heddle.explore(() -> {
            long start = System.currentTimeMillis();
            while (System.currentTimeMillis() - start < 3_600_000) {
                Thread.onSpinWait();
            }
            Instant end = Instant.now().plusSeconds(90);
            while (Instant.now().isBefore(end)) {
                Thread.onSpinWait();
            }
            long spins = 0;
            for (long stop = System.nanoTime() + 20_000_000; System.nanoTime() < stop; ) {
                spins++;
            }
            ensure(spins > 0);
        }));
    }

    /** Tries for a while, and then again. If it is rude, it goes in when its time is up. */
    record Retrying(AtomicBoolean taken, boolean isRude) {
        public void lock() {
            while (true) {
                for (long end = System.nanoTime() + 7_000_000; System.nanoTime() - end < 0; ) {
                    if (taken.compareAndSet(false, true)) {
                        return;
                    }
                }
                if (isRude) {
                    return;
                }
            }
        }

        public void unlock() {
            taken.set(false);
        }
    }

    @Test
    void aLockThatRetriesWithADeadlineHasFinitelyManyStates() {
        verified(Heddle.lock(() -> new Retrying(new AtomicBoolean(), false)), "looping for ever");
        violated(Heddle.lock(() -> new Retrying(new AtomicBoolean(), true)), "7 ms passes");
    }

    /** One thread sleeps until a moment that is kept in the heap, while another waits for it. */
    private static BlockCheck waitsOut(LongSupplier clock, long length, boolean failsThen) {
        return Heddle.explore(() -> {
            AtomicLong end = new AtomicLong(clock.getAsLong() + length);
            start(unchecked(() -> {
                        while (clock.getAsLong() < end.get()) {
                            Thread.sleep(2_000);
                        }
                    }))
                    .join();
            ensure(!failsThen);
        });
    }

    @Test
    void aTimeFromAnotherEpochIsStillATime() {
        LongSupplier shiftedNanos = () -> System.nanoTime() + Long.MIN_VALUE;
        LongSupplier recentMillis = () -> System.currentTimeMillis() - 1_600_000_000_000L;
        verified(waitsOut(shiftedNanos, 5_000_000_000L, false));
        verified(waitsOut(recentMillis, 5_000, false));
        violated(waitsOut(recentMillis, 5_000, true), "AssertionError");
    }

    @Test
    void statesDifferInTimeOnceItsValueIsUsed() {
        violated(Heddle.explore(() -> {
            AtomicBoolean go = new AtomicBoolean();
            start(() -> go.set(true));
            System.nanoTime();
            if (!go.get()) {
                Thread.sleep(300);
            }
            while (!go.get()) {
                Thread.onSpinWait();
            }
            ensure(System.currentTimeMillis() % 1_000 == 0);
        }));
    }

    /** Hands out one permit a minute. */
    static final class Minutely {
        private final Clock clock = Clock.systemUTC();
        private final AtomicReference<Instant> next =
                new AtomicReference<>(clock.instant().plusSeconds(60));

        boolean acquire(boolean isAtomic) {
            Instant due = next.get();
            Instant now = clock.instant();
            if (now.isBefore(due)) {
                return false;
            }
            return isAtomic
                    ? next.compareAndSet(due, now.plusSeconds(60))
                    : next.getAndSet(now.plusSeconds(60)) != null;
        }
    }

    private static ObjectCheck<Minutely> minutely(boolean isAtomic) {
        return Heddle.test(Minutely::new).operation("acquire", limiter -> limiter.acquire(isAtomic));
    }

    @Test
    void timePassesInScenariosByWhatReachesNewBranches() {
        verified(minutely(true).scenarios(40), "let time pass between calls, by 30 s, 1 min and 2 min", "true in");
        violated(minutely(false), "min passes");
    }

    /** Hands out one permit a second. If it reads the clock outside its lock, a slow caller can set it back. */
    static final class Secondly {
        private long last = System.nanoTime();

        boolean acquire(boolean readsEarly) {
            long early = System.nanoTime();
            synchronized (this) {
                long now = readsEarly ? early : System.nanoTime();
                boolean isDue = now - last >= TimeUnit.SECONDS.toNanos(1);
                last = isDue || now - last < 0 ? now : last;
                return isDue;
            }
        }
    }

    @Test
    void timePassesDuringACallWhereAScenarioSaysSo() {
        Scenario overtaken = new Scenario()
                .thread(Call.of("acquire"))
                .thread(Scenario.timePasses(Duration.ofSeconds(1)), Call.of("acquire"))
                .after(Call.of("acquire"));
        ObjectCheck<Secondly> early = Heddle.test(Secondly::new).operation("acquire", it -> it.acquire(true));
        verified(Heddle.test(Secondly::new)
                .operation("acquire", it -> it.acquire(false))
                .scenario(overtaken));
        verified(early.scenarios(20), "no time passing between the steps of a call", "To let it pass during a call");
        String report = violated(Heddle.test(Secondly::new)
                        .operation("acquire", it -> it.acquire(true))
                        .scenario(overtaken))
                .report();
        assertThat(report.substring(report.indexOf("The schedule"))).containsOnlyOnce("1 s passes");
    }

    @SuppressWarnings("JavaUtilDate") // The old class must follow the clock too.
    @Test
    void aTestMovesTheClockItself() {
        Scenario both = new Scenario().thread(Call.of("acquire")).thread(Call.of("acquire"));
        verified(minutely(false).scenario(both.before(Scenario.timePasses(Duration.ofSeconds(59)))));
        violated(minutely(false).scenario(both.before(Scenario.timePasses(Duration.ofSeconds(60)))), "1 min passes");
        verified(Heddle.explore(() -> {
            Instant before = Instant.now();
            long nanos = System.nanoTime();
            Date date = new Date();
            Heddle.passTime(Duration.ofDays(400));
            ensure(Duration.between(before, Instant.now()).toDays() == 400);
            ensure(System.nanoTime() - nanos == TimeUnit.DAYS.toNanos(400));
            ensure(new Date().getTime() - date.getTime() == TimeUnit.DAYS.toMillis(400));
        }));
    }

    @Test
    void otherStrategiesSleepOrRefuse() {
        long before = System.nanoTime();
        Heddle.passTime(Duration.ofMillis(5));
        assertThat(System.nanoTime() - before).isGreaterThanOrEqualTo(5_000_000);
        assertThatThrownBy(() -> Heddle.passTime(Duration.ofHours(1)))
                .hasMessageContaining("Only the model strategy can let 1 h pass");
        assertThatThrownBy(() -> Scenario.timePasses(Duration.ofSeconds(-1))).isInstanceOf(MisuseException.class);
    }

    static final class Refuser {
        public boolean acquire() {
            return false;
        }
    }

    @Test
    void aSpecificationWithoutAClockIsAGap() {
        passed(minutely(false).against(Refuser.class).scenarios(10), "its specification reads no clock");
    }

    static final class Started {
        static final long NANOS = System.nanoTime();
        static final long MILLIS = System.currentTimeMillis() | 1;
        static final long DEADLINE = System.nanoTime() + TimeUnit.DAYS.toNanos(1);
        static final AtomicLong NESTED = new AtomicLong(System.nanoTime());
        static final long[] MASK = {(1L << 44) - 1};

        private Started() {}
    }

    @Test
    void whatAStaticInitialiserReadIsJustPast() throws InterruptedException {
        assertThat(Started.NANOS).isNotZero();
        Thread.sleep(2);
        verified(Heddle.explore(() -> {
            ensure(System.nanoTime() == Started.NANOS && System.nanoTime() == Started.NESTED.get());
            ensure(System.currentTimeMillis() == Started.MILLIS);
            ensure(Started.DEADLINE - System.nanoTime() == TimeUnit.DAYS.toNanos(1));
            ensure(Started.MASK[0] == (1L << 44) - 1);
        }));
        long today = System.currentTimeMillis();
        verified(Heddle.explore(() -> ensure(System.currentTimeMillis() > today)));
    }
}
