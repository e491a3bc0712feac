package dev.heddle.verdicts;

import static dev.heddle.Generators.*;
import static dev.heddle.verdicts.Expect.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.BlockCheck;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Operation;
import dev.heddle.Property;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Threads that can never go on are found, whoever started them and whatever they wait for. */
@SuppressWarnings({"LockNotBeforeTry", "WaitNotInLoop"}) // These programs are wrong on purpose.
class HangsTest {
    static final class HandOffLock {
        private final AtomicBoolean held = new AtomicBoolean();
        private final AtomicInteger waiting = new AtomicInteger();

        void lock() {
            waiting.incrementAndGet();
            while (held.getAndSet(true)) {
                Thread.onSpinWait();
            }
            waiting.decrementAndGet();
        }

        void unlock() {
            while (waiting.get() == 0) {
                Thread.onSpinWait();
            }
            held.set(false);
        }
    }

    @Test
    void anUnlockThatWaitsForASuccessorFailsByDefault() {
        violated(Heddle.lock(HandOffLock.class), "never returns from unlock");
        verified(Heddle.lock(HandOffLock.class).require(Property.MUTUAL_EXCLUSION));
    }

    static final class OpenDoor {
        void lock() {}

        void unlock() {}
    }

    @Test
    void mutualExclusionCountsWhateverIsRequired() {
        violated(Heddle.lock(OpenDoor.class).require(Property.BOUNDED_EXIT), "No mutual exclusion");
    }

    private static void both(Lock first, Lock second) {
        first.lock();
        second.lock();
        second.unlock();
        first.unlock();
    }

    private static BlockCheck unjoined(Supplier<Lock> locks, boolean opposite) {
        return Heddle.explore(() -> {
            Lock left = locks.get();
            Lock right = locks.get();
            daemon(() -> both(left, right));
            daemon(() -> both(opposite ? right : left, opposite ? left : right));
        });
    }

    @Test
    void unjoinedThreadsDeadlockOnAnyOfTheJdksLocks() {
        List<Supplier<Lock>> kinds = List.of(
                () -> new ReentrantLock(true),
                () -> new ReentrantReadWriteLock().writeLock(),
                () -> new StampedLock().asWriteLock());
        for (Supplier<Lock> kind : kinds) {
            violated(unjoined(kind, true), "Deadlock");
            assertThat(unjoined(kind, false).maxStates(20_000).run().verdict().holds())
                    .isTrue();
        }
        violated(unjoined(ReentrantLock::new, true).exploreLockInternals(), "Deadlock");
    }

    static final class SpinLock {
        private final AtomicBoolean held = new AtomicBoolean();

        void lock() {
            while (held.getAndSet(true)) {
                Thread.onSpinWait();
            }
        }

        void unlock() {
            held.set(false);
        }
    }

    @Test
    void anUnjoinedThreadThatSpinsForALeakedLockIsFound() {
        violated(
                Heddle.explore(() -> {
                    SpinLock lock = new SpinLock();
                    lock.lock();
                    daemon(lock::lock);
                }),
                "Livelock");
    }

    @Test
    void daemonsThatTakeALockInTurnsForEverAreNotStuck() {
        verified(Heddle.explore(() -> {
            SpinLock lock = new SpinLock();
            AtomicBoolean flag = new AtomicBoolean();
            Runnable loop = () -> {
                while (true) {
                    lock.lock();
                    lock.unlock();
                    synchronized (flag) {
                        flag.set(!flag.get());
                    }
                }
            };
            daemon(loop);
            daemon(loop);
        }));
    }

    private static void awaitAndLeave(boolean unlocks) {
        ReentrantLock lock = new ReentrantLock();
        Condition ready = lock.newCondition();
        daemon(() -> {
            lock.lock();
            ready.awaitUninterruptibly();
            lock.unlock();
        });
        lock.lock();
        boolean waits = lock.hasWaiters(ready);
        ready.signal();
        if (unlocks || !waits) {
            lock.unlock();
        }
    }

    @Test
    void aSignalledThreadThatCannotRetakeItsLockIsFound() {
        violated(Heddle.explore(() -> awaitAndLeave(false)), "Deadlock");
        verified(Heddle.explore(() -> awaitAndLeave(true)));
    }

    static final class Pausable {
        private final StampedLock gate = new StampedLock();

        boolean pause() {
            return gate.tryWriteLock() != 0;
        }

        boolean resume() {
            return gate.tryUnlockWrite();
        }

        void flush() {
            daemon(() -> gate.unlockRead(gate.readLock()));
        }
    }

    @Test
    void anObjectsThreadMayWaitForALockOnlyIfSomeCallFreesIt() {
        ObjectCheck<Pausable> check = Heddle.test(Pausable::new)
                .operation("pause", Pausable::pause)
                .voidOperation("flush", Pausable::flush)
                .scenario(new Scenario().before(Call.of("pause")).thread(Call.of("flush")));
        violated(check, "No further call");
        verified(check.operation("resume", Pausable::resume));
    }

    static final class Gate {
        private final boolean loops;
        private boolean open;

        Gate(boolean loops) {
            this.loops = loops;
        }

        synchronized boolean pass() throws InterruptedException {
            for (boolean waits = !open; waits; waits = loops && !open) {
                wait();
            }
            return open;
        }

        synchronized void open() {
            open = true;
            notifyAll();
        }
    }

    @Test
    void waitingUnderAnIfIsAViolation() {
        violated(
                Heddle.test(() -> new Gate(false))
                        .operation("pass", Gate::pass)
                        .voidOperation("open", Gate::open)
                        .scenarios(10),
                "wake up spuriously");
        verified(
                Heddle.test(() -> new Gate(true))
                        .operation("pass", Gate::pass)
                        .voidOperation("open", Gate::open)
                        .scenarios(10),
                "at most one spurious");
    }

    private static int raise(AtomicInteger most, int value) {
        return most.accumulateAndGet(value, Math::max);
    }

    @Test
    void adversariesDrawNewArguments() {
        Scenario two = new Scenario().thread(Call.of("raise", 1)).thread(Call.of("raise", 2));
        undecided(
                Heddle.test(AtomicInteger::new)
                        .operation("raise", HangsTest::raise, ints())
                        .scenario(two)
                        .require(Property.WAIT_FREEDOM),
                "grow with each round");
        verified(
                Heddle.test(AtomicInteger::new)
                        .operation("raise", AtomicInteger::getAndSet, ints())
                        .scenario(two)
                        .require(Property.WAIT_FREEDOM),
                "new arguments added no step");
    }

    static class PerThreadTotal {
        private final ThreadLocal<Integer> total = ThreadLocal.withInitial(() -> 0);
        volatile Thread lastWriter;

        @Operation
        int add() {
            lastWriter = Thread.currentThread();
            total.set(total.get() + 1);
            return total.get();
        }
    }

    static final class PerThreadQueues {
        private final Map<Thread, Queue<Integer>> queues = new HashMap<>();

        @Operation
        synchronized boolean add() {
            return queues.computeIfAbsent(Thread.currentThread(), thread -> new ArrayDeque<>())
                    .add(1);
        }

        @Operation
        synchronized int remove() {
            return queues.getOrDefault(Thread.currentThread(), new ArrayDeque<>())
                    .remove();
        }
    }

    @Test
    void storingTheCurrentThreadDoesNotExcuseResultsThatDependOnIt() {
        violated(Heddle.test(PerThreadTotal.class).scenarios(10), "threadSensitive()");
        violated(Heddle.test(PerThreadQueues.class).scenarios(30));
        verified(Heddle.test(PerThreadTotal.class).scenarios(10).threadSensitive());
    }

    static final class Claim {
        private final AtomicReference<Thread> owner = new AtomicReference<>();

        @Operation
        boolean claim() {
            return owner.compareAndSet(null, Thread.currentThread());
        }

        @Operation
        boolean giveUp() {
            return owner.compareAndSet(Thread.currentThread(), null);
        }
    }

    static final class CountedReaders {
        private final Map<Thread, Integer> holds = new HashMap<>();

        @Operation
        synchronized int lock() {
            return holds.merge(Thread.currentThread(), 1, Integer::sum);
        }

        @Operation
        synchronized void unlock() {
            if (holds.remove(Thread.currentThread()) == null) {
                throw new IllegalMonitorStateException();
            }
        }
    }

    @Test
    void anObjectThatKeepsOtherThreadsOutMayDependOnItsCaller() {
        verified(Heddle.test(Claim.class).scenarios(30), "keeps an owner");
        verified(Heddle.test(CountedReaders.class).scenarios(30), "keeps an owner");
    }
}
