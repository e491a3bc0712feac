package dev.heddle.internal.report;

import java.util.concurrent.atomic.AtomicBoolean;

/** The registers and locks of the reports on weak registers, calls that give up, and readers. The files name its lines. */
final class FurtherDefects {
    private FurtherDefects() {}

    /** A write passes through 2. */
    static class Passing {
        volatile int value;

        int read() {
            return value;
        }

        void write(int next) {
            value = 2;
            value = next;
        }
    }

    /** A read takes the value away for a moment. */
    static final class Borrowing extends Passing {
        @Override
        int read() {
            int seen = value;
            value = 2;
            value = seen;
            return seen;
        }
    }

    static final class PatientLock {
        private final AtomicBoolean held = new AtomicBoolean();

        void lock() {
            while (held.getAndSet(true)) {
                Thread.onSpinWait();
            }
        }

        boolean tryLock() {
            lock();
            return true;
        }

        void unlock() {
            held.set(false);
        }
    }

    static final class OneAtATime {
        private final PatientLock both = new PatientLock();

        PatientLock readLock() {
            return both;
        }

        PatientLock writeLock() {
            return both;
        }
    }
}
