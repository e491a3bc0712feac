package dev.heddle.internal.report;

import java.util.concurrent.atomic.AtomicBoolean;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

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

    @JCStressTest
    @Outcome(id = "0, 0", expect = Expect.FORBIDDEN, desc = "Neither saw the other")
    @Outcome(expect = Expect.ACCEPTABLE)
    @State
    public static class StoreBuffering {
        int x;
        int y;

        @Actor
        public void left(II_Result seen) {
            x = 1;
            seen.r1 = y;
        }

        @Actor
        public void right(II_Result seen) {
            y = 1;
            seen.r2 = x;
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
