package dev.heddle.internal.host.threads;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** A long-lived daemon thread that runs one job at a time. */
public final class WorkerThread implements Runnable {
    private static final int SPINS_BEFORE_PARKING = 400;

    public final Thread thread;

    private volatile @Nullable Runnable job;
    private volatile @Nullable Thread owner;
    private volatile @Nullable Throwable failure;
    private volatile boolean working;
    private volatile boolean asleep;
    private volatile boolean retired;

    WorkerThread(ThreadGroup group, String name) {
        thread = new Thread(group, this, name);
        thread.setDaemon(true);
        thread.start();
    }

    void submit(Runnable next) {
        owner = Thread.currentThread();
        failure = null;
        job = next;
        // A needless permit would wake the code under test from its own park.
        if (asleep) {
            LockSupport.unpark(thread);
        }
    }

    boolean isIdle() {
        return job == null;
    }

    /** Whether it is inside a job and waits with no time-out. */
    boolean isParked() {
        boolean inside = working;
        Thread.State state = thread.getState();
        return inside && (state == Thread.State.WAITING || state == Thread.State.BLOCKED) && working;
    }

    /** Whether it is inside a job and on a core, or wants one. */
    boolean isRunning() {
        return working && thread.getState() == Thread.State.RUNNABLE;
    }

    /** Throws what the last job threw. */
    void rethrow() {
        if (failure instanceof RuntimeException exception) {
            throw exception;
        } else if (failure instanceof Error error) {
            throw error;
        }
    }

    /** The thread ends as soon as it has no job. */
    void retire() {
        retired = true;
        thread.interrupt();
    }

    @Override
    public void run() {
        for (int spins = 0; !retired; spins++) {
            Runnable next = job;
            if (next != null) {
                work(next);
                spins = 0;
            } else if (spins < SPINS_BEFORE_PARKING) {
                Thread.onSpinWait();
            } else {
                asleep = true;
                Thread.interrupted();
                if (job == null && !retired) {
                    LockSupport.park(this);
                }
                asleep = false;
            }
        }
    }

    private void work(Runnable next) {
        Thread.interrupted();
        working = true;
        try {
            next.run();
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        working = false;
        job = null;
        LockSupport.unpark(owner);
    }
}
