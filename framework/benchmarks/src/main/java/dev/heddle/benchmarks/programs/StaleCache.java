package dev.heddle.benchmarks.programs;

import static dev.heddle.benchmarks.programs.Threads.ensure;
import static dev.heddle.benchmarks.programs.Threads.together;

import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

/** A reader fills a cache with what it read under the read lock, after a writer has emptied it. */
final class StaleCache {
    private final ReadWriteLock lock = new ReentrantReadWriteLock();
    private int stored = 1;
    private volatile int cached;

    static void run(int threads, boolean faulty) throws InterruptedException {
        StaleCache cache = new StaleCache();
        together(Threads.crowd(threads, () -> cache.read(faulty), cache::write));
        ensure(cache.read(faulty) == 2, "the cache is stale");
    }

    private int read(boolean faulty) {
        int value = cached;
        if (value != 0) {
            return value;
        }
        lock.readLock().lock();
        try {
            value = stored;
            if (!faulty) {
                cached = value;
            }
        } finally {
            lock.readLock().unlock();
        }
        if (faulty) {
            cached = value;
        }
        return value;
    }

    private void write() {
        lock.writeLock().lock();
        try {
            stored = 2;
            cached = 0;
        } finally {
            lock.writeLock().unlock();
        }
    }
}
