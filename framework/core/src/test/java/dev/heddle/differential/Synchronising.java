package dev.heddle.differential;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

/** Runs two random scripts on threads of their own, with the calls that block, wake and interrupt a thread. */
final class Synchronising {
    enum Step {
        READ,
        WRITE,
        LOCKED,
        TRY_LOCKED,
        TIMED_LOCKED,
        INTERRUPTIBLY_LOCKED,
        SYNCHRONIZED,
        PARK,
        UNPARK,
        INTERRUPT,
        INTERRUPTED,
        AWAIT,
        SIGNAL,
        WAIT,
        NOTIFY,
        SPAWN
    }

    private static final List<List<Step>> STYLES = List.of(
            List.of(Step.LOCKED, Step.LOCKED, Step.PARK, Step.UNPARK, Step.UNPARK),
            List.of(Step.LOCKED, Step.INTERRUPTIBLY_LOCKED, Step.INTERRUPT, Step.INTERRUPTED),
            List.of(Step.LOCKED, Step.TRY_LOCKED, Step.TIMED_LOCKED, Step.READ, Step.WRITE),
            List.of(Step.AWAIT, Step.SIGNAL, Step.INTERRUPT, Step.LOCKED),
            List.of(Step.WAIT, Step.NOTIFY, Step.INTERRUPT, Step.SYNCHRONIZED),
            List.of(Step.SPAWN, Step.SYNCHRONIZED, Step.SYNCHRONIZED, Step.READ));

    private final Step[][] scripts;
    private final Thread[] threads = new Thread[2];
    private final int[] results = new int[2];
    private final ReentrantLock lock = new ReentrantLock();
    private final Condition condition = lock.newCondition();
    private final Object monitor = new Object();
    private int value;

    Synchronising(Step[][] scripts) {
        this.scripts = scripts;
    }

    static Step[][] scripts(int seed) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        List<Step> style = STYLES.get(seed % STYLES.size());
        Step[][] scripts = {new Step[2 + random.nextInt(2)], new Step[2]};
        for (Step[] script : scripts) {
            Arrays.setAll(script, i -> style.get(random.nextInt(style.size())));
        }
        return scripts;
    }

    /** What each thread saw, and the value at the end. */
    List<Integer> run() throws InterruptedException {
        threads[0] = Thread.currentThread();
        threads[1] = new Thread(() -> run(1));
        threads[1].start();
        run(0);
        while (true) {
            try {
                threads[1].join();
                return List.of(results[0], results[1], value);
            } catch (InterruptedException e) {
                results[0] = -results[0];
            }
        }
    }

    private void run(int self) {
        int seen = 1;
        for (Step step : scripts[self]) {
            try {
                seen = 10 * seen + take(step, threads[1 - self]);
            } catch (InterruptedException e) {
                seen = 10 * seen + 9;
            }
        }
        results[self] = seen;
    }

    private int take(Step step, Thread other) throws InterruptedException {
        switch (step) {
            case READ -> {
                return value;
            }
            case WRITE -> value = 5;
            case LOCKED -> {
                lock.lock();
                return countAndUnlock();
            }
            case TRY_LOCKED -> {
                return lock.tryLock() ? countAndUnlock() : 8;
            }
            case TIMED_LOCKED -> {
                return lock.tryLock(1, TimeUnit.SECONDS) ? countAndUnlock() : 8;
            }
            case INTERRUPTIBLY_LOCKED -> {
                lock.lockInterruptibly();
                return countAndUnlock();
            }
            case SYNCHRONIZED -> {
                synchronized (monitor) {
                    return value++;
                }
            }
            case PARK -> LockSupport.park();
            case UNPARK -> LockSupport.unpark(other);
            case INTERRUPT -> other.interrupt();
            case INTERRUPTED -> {
                return Thread.interrupted() ? 1 : 0;
            }
            case AWAIT, SIGNAL -> {
                return onCondition(step == Step.AWAIT);
            }
            case WAIT, NOTIFY -> {
                return onMonitor(step == Step.WAIT);
            }
            case SPAWN -> {
                Thread child = new Thread(() -> value++);
                child.start();
                child.join();
            }
        }
        return 0;
    }

    private int countAndUnlock() {
        try {
            return value++;
        } finally {
            lock.unlock();
        }
    }

    @SuppressWarnings("WaitNotInLoop") // How the wait ended is what the script observes.
    private int onCondition(boolean waits) throws InterruptedException {
        lock.lock();
        try {
            if (waits) {
                condition.await(1, TimeUnit.SECONDS);
            } else {
                condition.signal();
            }
            return value++;
        } finally {
            lock.unlock();
        }
    }

    @SuppressWarnings("WaitNotInLoop") // As above.
    private int onMonitor(boolean waits) throws InterruptedException {
        synchronized (monitor) {
            if (waits) {
                monitor.wait(1000);
            } else {
                monitor.notify();
            }
            return value++;
        }
    }
}
