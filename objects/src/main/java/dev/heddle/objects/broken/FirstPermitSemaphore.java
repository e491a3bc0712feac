package dev.heddle.objects.broken;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Signals only for the first free permit. After two quick releases, a second waiter sleeps on beside a free permit. */
public final class FirstPermitSemaphore {
    private final Lock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private int permits;

    /** Creates a semaphore with so many permits. If that is negative, releases must come first. */
    public FirstPermitSemaphore(int permits) {
        this.permits = permits;
    }

    /** Waits for a permit, and takes it. */
    public void acquire() {
        lock.lock();
        try {
            while (permits <= 0) {
                changed.awaitUninterruptibly();
            }
            permits--;
        } finally {
            lock.unlock();
        }
    }

    /** Adds a permit. */
    public void release() {
        lock.lock();
        try {
            if (++permits == 1) {
                changed.signal();
            }
        } finally {
            lock.unlock();
        }
    }
}
