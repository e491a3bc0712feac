package dev.heddle.properties;

import static dev.heddle.Property.ABORTABILITY;
import static dev.heddle.Property.DEADLOCK_FREEDOM;
import static dev.heddle.Property.LOCAL_SPINNING;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.REENTRANCY;
import static dev.heddle.Property.STARVATION_FREEDOM;
import static dev.heddle.assertj.HeddleAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.LockCheck;
import dev.heddle.Memory;
import dev.heddle.Result;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import java.io.File;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

class AbortableLockTest {
    private static final Duration STRESS = Duration.ofMillis(200);

    @Test
    void aRightLockIsVerifiedWithEveryCallAndSaysSo() {
        Result result = Heddle.lock(AbortableLocks.Spin::new).run();
        assertThat(result).hasVerdict(Verdict.VERIFIED).satisfiesProperty(ABORTABILITY);
        assertThat(result.report())
                .containsIgnoringWhitespaces("entered by lock(), tryLock(), tryLock(time) and lockInterruptibly()")
                .containsIgnoringWhitespaces("looping for ever; with calls that give up,");
    }

    @Test
    void eachCallThatGivesUpIsHeldToExclusion() {
        for (Class<?> type : List.of(
                AbortableLocks.LooksOnly.class,
                AbortableLocks.AlwaysSucceeds.class,
                AbortableLocks.LooksOnlyWithNoTime.class,
                AbortableLocks.ReturnsIfInterruptedBefore.class,
                AbortableLocks.TakesOnTimeOut.class,
                AbortableLocks.ReturnsOnInterrupt.class)) {
            assertThat(Heddle.lock(type).run()).hasViolation("mutual-exclusion");
            assertThat(Heddle.lock(type).blockingOnly().run()).hasVerdict(Verdict.VERIFIED);
        }
    }

    @Test
    void theTokenOfAnInterruptedRunReplays() {
        LockCheck<?> check = Heddle.lock(AbortableLocks.KeepsOnInterrupt.class);
        Result result = check.run();
        assertThat(result).hasViolation("livelock");
        assertThat(result.report()).contains("is interrupted", "throws InterruptedException");
        assertThat(check.replay(result.violation().orElseThrow().replay()).run().report())
                .contains("This is the schedule");
    }

    @Test
    void anInterruptedExceptionNeedsAnInterrupt() {
        assertThat(Heddle.lock(AbortableLocks.InventsInterrupts::new).run()).hasViolation("exception");
    }

    @Test
    void aWaiterThatGivesUpMustNotSwallowItsSignal() {
        assertThat(Heddle.lock(() -> new AbortableLocks.Monitor(true))
                        .processes(3)
                        .rounds(1)
                        .run())
                .hasVerdict(Verdict.VERIFIED);
        assertThat(Heddle.lock(() -> new AbortableLocks.Monitor(false))
                        .processes(3)
                        .rounds(1)
                        .run())
                .hasViolation("deadlock");
    }

    @Test
    void aCallThatCannotGiveUpLosesOnlyAbortability() {
        for (Class<?> type : List.of(AbortableLocks.Deaf.class, AbortableLocks.Patient.class)) {
            LockCheck<?> check = Heddle.lock(type).rounds(1);
            assertThat(check.run()).hasVerdict(Verdict.VERIFIED).violatesProperty(ABORTABILITY);
            assertThat(check.require(ABORTABILITY).run()).hasViolation("not-abortable");
        }
        assertThat(Heddle.lock(Locks.TestAndSet::new).require(ABORTABILITY).run())
                .hasVerdict(Verdict.UNDECIDED);
    }

    @Test
    void tryLockMustGetAFreeLock() {
        Result result = Heddle.lock(AbortableLocks.Sulks::new).run();
        assertThat(result).violatesProperty(DEADLOCK_FREEDOM);
        assertThat(result.report()).containsIgnoringWhitespaces("no process holds or wants the lock");
    }

    @Test
    void aCallThatNeverSucceedsIsAGap() {
        Result result = Heddle.lock(AbortableLocks.NeverInTime::new).run();
        assertThat(result).hasVerdict(Verdict.PASSED);
        assertThat(result.report()).containsIgnoringWhitespaces("no call of tryLock(time) ever got the lock");
    }

    @Test
    void stubsAreNamedAndNotCalled() {
        for (Strategy strategy : List.of(Strategy.MODEL, Strategy.STRESS)) {
            Duration time = strategy == Strategy.STRESS ? STRESS : Duration.ofMinutes(1);
            Result stubs = Heddle.lock(AbortableLocks.Stubs::new)
                    .strategy(strategy)
                    .time(time)
                    .run();
            assertThat(stubs).hasVerdict(Verdict.PASSED);
            assertThat(stubs.report()).contains("no call but lock()", "does not support tryLock() and tryLock(time)");
            assertThat(stubs.report())
                    .containsIgnoringWhitespaces("lockInterruptibly() returns without touching the lock");
            Result wrapper = Heddle.lock(AbortableLocks.Wrapper::new)
                    .strategy(strategy)
                    .time(time)
                    .run();
            assertThat(wrapper).holds();
            assertThat(wrapper.report()).contains("does not support tryLock()");
        }
    }

    /** Its {@code tryLock} takes what no lock's does. */
    static final class Odd extends Locks.TestAndSet {
        boolean tryLock(String reason) {
            return reason.isEmpty();
        }
    }

    /** Its {@code tryLock} does what the machine cannot. */
    static final class OnDisk extends AbortableLocks.Spin {
        @Override
        public boolean tryLock() {
            return !new File("stop").exists() && super.tryLock();
        }
    }

    @Test
    void whatCouldNotBeCalledIsSaid() {
        assertThat(Heddle.lock(Odd::new).run().warnings())
                .singleElement()
                .asString()
                .contains("tryLock was not called");
        Result refused = Heddle.lock(OnDisk::new).run();
        assertThat(refused).hasVerdict(Verdict.PASSED);
        assertThat(refused.report()).containsIgnoringWhitespaces("calls that give up could not be searched");
        assertThat(Heddle.lock(AbortableLocks.Spin::new).maxStates(50).run()).hasVerdict(Verdict.PASSED);
        assertThat(Heddle.lock(AbortableLocks.TakesOnTimeOut::new).maxStates(50).run())
                .hasViolation("mutual-exclusion");
    }

    /** Its {@code tryLock} excludes, but orders nothing. */
    static final class Relaxed extends AbortableLocks.Spin {
        @Override
        public boolean tryLock() {
            return held.weakCompareAndSetPlain(false, true);
        }
    }

    @Test
    void aWeakTryLockIsNotVerifiedUnderJavasMemoryModel() {
        assertThat(Heddle.lock(AbortableLocks.Spin::new)
                        .memory(Memory.JAVA)
                        .rounds(1)
                        .run())
                .hasVerdict(Verdict.VERIFIED);
        Result result = Heddle.lock(Relaxed::new).memory(Memory.JAVA).rounds(1).run();
        assertThat(result).hasVerdict(Verdict.PASSED);
        assertThat(result.report()).containsIgnoringWhitespaces("searched under sequential consistency alone");
    }

    @Test
    void unlockGetsTheNodeThatTheEntryReturned() {
        LockCheck<?> right = Heddle.lock(() -> new AbortableLocks.Queue(true)).processes(3);
        assertThat(right.rounds(1).run()).hasVerdict(Verdict.VERIFIED).satisfiesProperty(ABORTABILITY);
        Result forEver = right.blockingOnly().run();
        assertThat(forEver).satisfiesProperty(STARVATION_FREEDOM).satisfiesProperty(LOCAL_SPINNING);
        assertThat(forEver.report()).contains("looping for ever");
        assertThat(right.strategy(Strategy.STRESS).time(STRESS).run()).holds();
        assertThat(Heddle.lock(() -> new AbortableLocks.Queue(false)).run()).hasViolation("mutual-exclusion");
    }

    /** Hands over by a ticket, which is no process index although it is an int. */
    record Tickets(AtomicInteger next, AtomicInteger serving, int step) {
        int lock() {
            int ticket = next.getAndIncrement();
            while (serving.get() != ticket) {
                Thread.onSpinWait();
            }
            return ticket;
        }

        void unlock(int ticket) {
            serving.set(ticket + step);
        }
    }

    /** Its node is null unless the process had to wait. */
    record Predecessors(AtomicReference<Object> holder) {
        Object lock(int process) {
            Object last = null;
            for (Object seen; (seen = holder.compareAndExchange(null, process)) != null; ) {
                last = seen;
            }
            return last;
        }

        void unlock(int process, Object predecessor) {
            holder.compareAndSet(process, null);
        }
    }

    @Test
    void aNodeMayBeANumberOrNull() {
        assertThat(Heddle.lock(() -> new Tickets(new AtomicInteger(), new AtomicInteger(), 1))
                        .run())
                .holds();
        assertThat(Heddle.lock(() -> new Tickets(new AtomicInteger(), new AtomicInteger(), 2))
                        .run())
                .violatesProperty(DEADLOCK_FREEDOM);
        assertThat(Heddle.lock(() -> new Predecessors(new AtomicReference<>())).run())
                .hasVerdict(Verdict.VERIFIED);
    }

    @Test
    void reentrancyIsDecidedOnlyIfItIsRequired() {
        LockCheck<?> check = Heddle.lock(() -> new AbortableLocks.Reentrant(9, true));
        assertThat(check.run().properties()).doesNotContainKey(REENTRANCY);
        assertThat(check.require(REENTRANCY).run()).hasVerdict(Verdict.VERIFIED).satisfiesProperty(REENTRANCY);
    }

    @Test
    void theJdksLockIsReentrant() {
        LockCheck<ReentrantLock> check = Heddle.lock(() -> new ReentrantLock()).rounds(1);
        assertThat(check.blockingOnly().require(REENTRANCY).run()).satisfiesProperty(REENTRANCY);
    }

    @Test
    void reentrancyFailsByAWaitARefusalOrAnEarlyRelease() {
        List<LockCheck<?>> checks = List.of(
                Heddle.lock(Locks.TestAndSet::new),
                Heddle.lock(() -> new AbortableLocks.Reentrant(9, false)),
                Heddle.lock(() -> new AbortableLocks.Reentrant(1, true)),
                Heddle.lock(() -> new AbortableLocks.Reentrant(2, true)));
        for (LockCheck<?> check : checks) {
            assertThat(check.require(REENTRANCY).run())
                    .hasViolation("not-reentrant")
                    .violatesProperty(REENTRANCY)
                    .satisfiesProperty(MUTUAL_EXCLUSION)
                    .satisfiesProperty(DEADLOCK_FREEDOM);
        }
    }

    @Test
    void stressUsesTheCallsThatGiveUpToo() {
        assertThat(Heddle.lock(AbortableLocks.Spin::new)
                        .strategy(Strategy.STRESS)
                        .time(STRESS)
                        .run())
                .holds();
        assertThat(Heddle.lock(AbortableLocks.LooksOnly::new)
                        .strategy(Strategy.STRESS)
                        .time(Duration.ofMinutes(1))
                        .run())
                .hasViolation("mutual-exclusion");
    }
}
