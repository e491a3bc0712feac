package dev.heddle.internal.report;

import dev.heddle.Operation;
import java.util.concurrent.atomic.AtomicInteger;

/** Small classes with one defect each. The golden reports hold their line numbers, so add new ones at the end. */
@SuppressWarnings("NonAtomicVolatileUpdate") // That is the defect.
public final class Defective {
    private Defective() {}

    public static final class Counter {
        private volatile int value;

        @Operation
        public int increment() {
            return ++value;
        }

        void add() {
            value++;
        }

        int get() {
            return value;
        }

        boolean isTwo() {
            return value == 2;
        }
    }

    static final class Box {
        private volatile String content = "x";

        int length() {
            return content == null ? 0 : content.length();
        }

        void clear() {
            content = null;
        }
    }

    static final class Bank {
        private final Object savings = new Object();
        private final Object current = new Object();
        private int saved;

        void save() {
            synchronized (current) {
                synchronized (savings) {
                    saved++;
                }
            }
        }

        int spend() {
            synchronized (savings) {
                synchronized (current) {
                    return --saved;
                }
            }
        }
    }

    static final class Flag {
        private boolean raised;

        void raise() {
            raised = true;
        }

        boolean isRaised() {
            return raised;
        }
    }

    static final class Turns {
        private final AtomicInteger busy = new AtomicInteger();
        private final AtomicInteger owner = new AtomicInteger();

        void exclusively() {
            while (busy.getAndSet(1) == 1) {}
            busy.set(0);
        }

        void claim(int id) {
            do {
                owner.set(id);
            } while (owner.get() != id);
        }

        void flip() {
            int seen;
            do {
                seen = owner.get();
            } while (!owner.compareAndSet(seen, 1 - seen));
        }
    }

    public static final class CheckThenSetLock {
        private volatile boolean taken;

        public void lock() {
            while (taken) {}
            taken = true;
        }

        public void unlock() {
            taken = false;
        }
    }

    public static final class FlagsLock {
        private volatile boolean first;
        private volatile boolean second;

        public void lock(int process) {
            want(process, true);
            while (process == 0 ? second : first) {}
        }

        public void unlock(int process) {
            want(process, false);
        }

        private void want(int process, boolean wants) {
            if (process == 0) {
                first = wants;
            } else {
                second = wants;
            }
        }
    }

    public static class TestAndSetLock {
        final AtomicInteger taken = new AtomicInteger();

        public void lock() {
            while (!attempt()) {}
        }

        public void unlock() {
            taken.set(0);
        }

        private boolean attempt() {
            return taken.getAndSet(1) == 0;
        }
    }

    public static final class LingeringLock extends TestAndSetLock {
        @Override
        public void unlock() {
            taken.set(0);
            while (taken.get() == 1) {}
        }
    }

    static void loseAnUpdate() throws InterruptedException {
        Counter counter = new Counter();
        Thread other = new Thread(counter::add, "other");
        other.start();
        counter.add();
        other.join();
        if (!counter.isTwo()) {
            throw new AssertionError("an update was lost");
        }
    }

    /** A swap that is not atomic, with values that look like markup. */
    static final class Markup {
        static final String SCRIPT =
                "</script><img src=x onerror=\"window.hacked=1\"><!--{{data}}\u001b[31m\u2028\u00e9";

        private volatile String last = "<b>first</b>";

        String swap(String next) {
            String old = last;
            last = next;
            return old;
        }
    }
}
