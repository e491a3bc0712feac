package dev.heddle.objects.synchronizers;

import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A counting semaphore as a monitor. */
public final class MonitorSemaphore {
    private final Lock lock = new ReentrantLock();
    private final Condition changed = lock.newCondition();
    private int permits;

    /** Creates a semaphore with so many permits. If that is negative, releases must come first. */
    public MonitorSemaphore(int permits) {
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
            permits++;
            changed.signal();
        } finally {
            lock.unlock();
        }
    }
}
