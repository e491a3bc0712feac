package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Makes a {@link ProcessLock} a {@link Lock} for ordinary threads.
 *
 * <p>A thread borrows the lowest free process id when it calls {@link #lock} and returns it in {@link #unlock}. So any
 * number of threads may use the lock over time, but only n may hold it or wait in {@code lock} at once. Borrowing takes
 * O(n) steps and keeps the algorithm's guarantees.
 *
 * <p>The algorithms cannot withdraw a process that has begun to wait. The calls that may give up therefore never wait
 * inside one: they enter only when no other thread holds or wants the lock, and have no place in its line. While they
 * probe, they also hold up arriving threads, so fairness is promised only if every thread uses {@code lock}.
 *
 * <p>The lock is not reentrant and has no conditions.
 */
public final class LockAdapter implements Lock {
    /** Marks an id that tryLock has set aside for a moment. */
    private static final Object RESERVED = new Object();

    private static final int NO_ID = -1;
    private static final long POLL_NANOS = 50_000;

    private final ProcessLock algorithm;
    /** For each id: null if it is free, the thread that has borrowed it, or RESERVED. */
    private final AtomicReferenceArray<@Nullable Object> borrowers;

    /** Takes over a free lock. Nothing else may use it afterwards, not even a second adapter. */
    public LockAdapter(ProcessLock algorithm) {
        this.algorithm = Checks.given(algorithm, "algorithm");
        borrowers = new AtomicReferenceArray<>(Checks.processCount(algorithm.processes()));
    }

    /**
     * Waits for the lock, ignoring interrupts.
     *
     * @throws IllegalStateException if this thread holds the lock already, or every process id is in use
     */
    @Override
    public void lock() {
        refuseReentry();
        algorithm.lock(borrowId());
    }

    /**
     * Polls {@link #tryLock()} until it succeeds or the thread is interrupted.
     *
     * @throws IllegalStateException if this thread holds the lock already
     */
    @Override
    public void lockInterruptibly() throws InterruptedException {
        refuseReentry();
        while (!tryLockUnlessInterrupted()) {
            LockSupport.parkNanos(this, POLL_NANOS);
        }
    }

    /** Takes the lock if no thread, this one included, holds it or is trying to. Never waits. */
    @Override
    public boolean tryLock() {
        int reserved = 0;
        while (reserved < borrowers.length() && borrowers.compareAndSet(reserved, null, RESERVED)) {
            reserved++;
        }
        boolean alone = reserved == borrowers.length();
        if (alone) {
            // With every id set aside nobody can compete, and a deadlock-free lock admits a lone process.
            algorithm.lock(0);
            borrowers.set(0, Thread.currentThread());
        }
        for (int id = alone ? 1 : 0; id < reserved; id++) {
            borrowers.set(id, null);
        }
        return alone;
    }

    /** Polls {@link #tryLock()} until it succeeds, the time is up or the thread is interrupted. */
    @Override
    public boolean tryLock(long time, TimeUnit unit) throws InterruptedException {
        long patience = Math.max(0, unit.toNanos(time));
        long start = System.nanoTime();
        while (!tryLockUnlessInterrupted()) {
            long left = patience - (System.nanoTime() - start);
            if (left <= 0) {
                return false;
            }
            LockSupport.parkNanos(this, Math.min(left, POLL_NANOS));
        }
        return true;
    }

    /**
     * Releases the lock.
     *
     * @throws IllegalMonitorStateException if this thread does not hold it
     */
    @Override
    public void unlock() {
        int id = idOfCurrentThread();
        if (id == NO_ID) {
            throw new IllegalMonitorStateException(
                    "This thread does not hold the lock: call unlock() once, from the thread that locked it");
        }
        algorithm.unlock(id);
        borrowers.set(id, null);
    }

    /** Always throws: a woken thread must get the lock back, and there might be no id left for it. */
    @Override
    public Condition newCondition() {
        throw new UnsupportedOperationException(
                "A process lock has no conditions: unlock and test again in a loop, or use ReentrantLock");
    }

    /** Climbing from 0 and passing only borrowed ids, a thread runs out only if n others are competing. */
    private int borrowId() {
        Thread thread = Thread.currentThread();
        int id = 0;
        while (id < borrowers.length()) {
            Object borrower = borrowers.compareAndExchange(id, null, thread);
            if (borrower == null) {
                return id;
            }
            if (borrower == RESERVED) {
                Spin.pause();
            } else {
                id++;
            }
        }
        throw new IllegalStateException("Too many threads: this lock serves " + borrowers.length()
                + " at once. Use a lock for more processes, or fewer threads");
    }

    private int idOfCurrentThread() {
        Thread thread = Thread.currentThread();
        for (int id = 0; id < borrowers.length(); id++) {
            if (borrowers.get(id) == thread) {
                return id;
            }
        }
        return NO_ID;
    }

    private void refuseReentry() {
        if (idOfCurrentThread() != NO_ID) {
            throw new IllegalStateException(
                    "This thread already holds the lock, which is not reentrant: unlock it first, or use ReentrantLock");
        }
    }

    private boolean tryLockUnlessInterrupted() throws InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException("Interrupted while waiting for the lock");
        }
        return tryLock();
    }
}
