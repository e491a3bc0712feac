package dev.heddle.properties;

import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;

/** Locks that each have, or just miss, some property. */
final class Locks {
    private Locks() {}

    static final class Peterson {
        final AtomicIntegerArray want = new AtomicIntegerArray(2);
        volatile int victim;

        void lock(int me) {
            doorway(me);
            while (want.get(1 - me) == 1 && victim == me) {
                Thread.onSpinWait();
            }
        }

        void doorway(int me) {
            want.set(me, 1);
            victim = me;
        }

        void unlock(int me) {
            want.set(me, 0);
        }
    }

    /** The reference is volatile, and the elements are not. */
    static final class VolatileArrayPeterson {
        private volatile boolean[] flag = new boolean[2];
        private volatile int victim;

        void lock(int me) {
            flag[me] = true;
            victim = me;
            while (flag[1 - me] && victim == me) {
                Thread.onSpinWait();
            }
        }

        void unlock(int me) {
            flag[me] = false;
        }
    }

    static final class CheckThenSet {
        private volatile boolean taken;

        void lock() {
            while (taken) {
                Thread.onSpinWait();
            }
            taken = true;
        }

        void unlock() {
            taken = false;
        }
    }

    static class TestAndSet {
        final AtomicBoolean taken = new AtomicBoolean();

        void lock() {
            while (attempt()) {
                pause();
            }
        }

        boolean attempt() {
            return taken.getAndSet(true);
        }

        void pause() {}

        void unlock() {
            taken.set(false);
        }
    }

    static final class BackOff extends TestAndSet {
        @Override
        void pause() {
            try {
                Thread.sleep(ThreadLocalRandom.current().nextInt(3));
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    /** Its statistics make the states endless. */
    static final class CountingTestAndSet extends TestAndSet {
        long entries;

        @Override
        void lock() {
            acquire();
            entries++;
        }

        void acquire() {
            super.lock();
        }
    }

    /** Both keep stepping aside. Process 0 does not, if it has priority. */
    static final class Polite {
        private final AtomicIntegerArray want = new AtomicIntegerArray(2);
        private final boolean priority;

        Polite(boolean priority) {
            this.priority = priority;
        }

        void lock(int me) {
            want.set(me, 1);
            while (want.get(1 - me) == 1) {
                if (!priority || me == 1) {
                    want.set(me, 0);
                    while (priority && want.get(0) == 1) {
                        Thread.onSpinWait();
                    }
                    want.set(me, 1);
                }
            }
        }

        void unlock(int me) {
            want.set(me, 0);
        }
    }

    /** Right only if no process ever stays in its remainder. */
    static final class Alternation {
        private volatile int turn;

        void lock(int me) {
            while (turn != me) {
                Thread.onSpinWait();
            }
        }

        void unlock(int me) {
            turn = 1 - me;
        }
    }

    static class Ticket {
        final AtomicInteger next = new AtomicInteger();
        private final AtomicInteger serving = new AtomicInteger();

        void lock() {
            int mine = draw();
            while (serving.get() != mine) {
                Thread.onSpinWait();
            }
        }

        int draw() {
            return next.getAndIncrement();
        }

        void unlock() {
            serving.incrementAndGet();
        }
    }

    /** A process can lose the draw for ever. */
    static final class RetryingTicket extends Ticket {
        @Override
        int draw() {
            int mine;
            do {
                mine = next.get();
            } while (!next.compareAndSet(mine, mine + 1));
            return mine;
        }
    }

    /** The textbook's bakery, whose doorway reads some labels twice and so varies in length. */
    static final class Bakery {
        private final AtomicIntegerArray flag = new AtomicIntegerArray(2);
        private final AtomicIntegerArray label = new AtomicIntegerArray(2);

        void lock(int me) {
            doorway(me);
            int other = 1 - me;
            while (flag.get(other) == 1 && 2 * label.get(other) + other < 2 * label.get(me) + me) {
                Thread.onSpinWait();
            }
        }

        void doorway(int me) {
            flag.set(me, 1);
            int max = 0;
            for (int k = 0; k < 2; k++) {
                if (label.get(k) > max) {
                    max = label.get(k);
                }
            }
            label.set(me, max + 1);
        }

        void unlock(int me) {
            flag.set(me, 0);
        }
    }

    /** Craig, Landin and Hagersten's lock, with its nodes in thread locals. */
    @SuppressWarnings({"ThreadLocalUsage", "ThreadPriorityCheck"}) // As the textbook writes it.
    static final class Clh {
        private final AtomicReference<AtomicBoolean> tail = new AtomicReference<>(new AtomicBoolean());
        private final ThreadLocal<AtomicBoolean> node = new ThreadLocal<>();

        void lock() {
            AtomicBoolean ahead = enqueue();
            while (ahead.get()) {
                Thread.yield();
            }
        }

        AtomicBoolean enqueue() {
            AtomicBoolean mine = new AtomicBoolean(true);
            node.set(mine);
            return tail.getAndSet(mine);
        }

        void unlock() {
            node.get().set(false);
        }
    }

    static final class Monitor {
        private final boolean notifies;
        private boolean taken;

        Monitor(boolean notifies) {
            this.notifies = notifies;
        }

        synchronized void lock() throws InterruptedException {
            while (taken) {
                wait();
            }
            taken = true;
        }

        synchronized void unlock() {
            taken = false;
            if (notifies) {
                notify();
            }
        }
    }

    /** Peterson's lock for threads that find out their own ids. */
    static final class Identified {
        private static final AtomicInteger NEXT_ID = new AtomicInteger();
        static final ThreadLocal<Integer> ID = ThreadLocal.withInitial(NEXT_ID::getAndIncrement);

        private final Peterson peterson = new Peterson();
        private final Supplier<Integer> id;

        Identified(Supplier<Integer> id) {
            this.id = id;
        }

        void lock() {
            peterson.lock(id.get());
        }

        void unlock() {
            peterson.unlock(id.get());
        }
    }
}
