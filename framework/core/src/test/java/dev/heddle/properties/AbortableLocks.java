package dev.heddle.properties;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;

/** Locks with calls that give up, each right or with one mistake. */
final class AbortableLocks {
    private AbortableLocks() {}

    /** Implements all but the conditions. */
    static class Spin implements Lock {
        final AtomicBoolean held = new AtomicBoolean();

        @Override
        public void lock() {
            while (!held.compareAndSet(false, true)) {
                Thread.onSpinWait();
            }
        }

        @Override
        public void lockInterruptibly() throws InterruptedException {
            while (!held.compareAndSet(false, true)) {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
            }
        }

        @Override
        public boolean tryLock() {
            return held.compareAndSet(false, true);
        }

        @Override
        public boolean tryLock(long time, TimeUnit unit) {
            long start = System.nanoTime();
            while (!held.compareAndSet(false, true)) {
                if (System.nanoTime() - start >= unit.toNanos(time)) {
                    return timedOut();
                }
            }
            return true;
        }

        boolean timedOut() {
            return false;
        }

        @Override
        public void unlock() {
            held.set(false);
        }

        @Override
        public Condition newCondition() {
            throw new UnsupportedOperationException();
        }
    }

    static final class LooksOnly extends Spin {
        @Override
        public boolean tryLock() {
            return !held.get();
        }
    }

    static final class AlwaysSucceeds extends Spin {
        @Override
        public boolean tryLock() {
            return true;
        }
    }

    static final class LooksOnlyWithNoTime extends Spin {
        @Override
        public boolean tryLock(long time, TimeUnit unit) {
            return time <= 0 ? !held.get() : tryLock();
        }
    }

    static final class ReturnsIfInterruptedBefore extends Spin {
        @Override
        public void lockInterruptibly() {
            if (!Thread.interrupted()) {
                lock();
            }
        }
    }

    static final class TakesOnTimeOut extends Spin {
        @Override
        boolean timedOut() {
            return true;
        }
    }

    static final class ReturnsOnInterrupt extends Spin {
        @Override
        public void lockInterruptibly() {
            while (!Thread.interrupted() && !held.compareAndSet(false, true)) {
                Thread.onSpinWait();
            }
        }
    }

    static final class KeepsOnInterrupt extends Spin {
        @Override
        public void lockInterruptibly() throws InterruptedException {
            lock();
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
        }
    }

    static final class InventsInterrupts extends Spin {
        @Override
        public void lockInterruptibly() throws InterruptedException {
            if (!tryLock()) {
                throw new InterruptedException();
            }
        }
    }

    static final class Deaf extends Spin {
        @Override
        public void lockInterruptibly() {
            lock();
        }
    }

    static final class Patient extends Spin {
        @Override
        public boolean tryLock() {
            lock();
            return true;
        }
    }

    /** Once an attempt has timed out, it refuses every later {@code tryLock()}. */
    static final class Sulks extends Spin {
        private volatile boolean isOffended;

        @Override
        boolean timedOut() {
            isOffended = true;
            return false;
        }

        @Override
        public boolean tryLock() {
            return !isOffended && super.tryLock();
        }
    }

    static final class NeverInTime extends Spin {
        @Override
        public boolean tryLock(long time, TimeUnit unit) {
            return unit.toSeconds(time) > 0 && tryLock();
        }
    }

    /** As an IDE writes the methods that nobody asked for. */
    static final class Stubs extends Spin {
        @Override
        public void lockInterruptibly() {}

        @Override
        public boolean tryLock() {
            throw new IllegalStateException("not written yet");
        }

        @Override
        public boolean tryLock(long time, TimeUnit unit) {
            return tryLock();
        }
    }

    /** Its {@code tryLock} is real code, which ends in a stub. */
    static final class Wrapper {
        private final Lock inner = new Spin() {
            @Override
            public boolean tryLock() {
                throw new UnsupportedOperationException();
            }
        };

        void lock() {
            inner.lock();
        }

        boolean tryLock() {
            return inner.tryLock();
        }

        void unlock() {
            inner.unlock();
        }
    }

    /** A monitor, whose waiter that has been woken and then interrupted must pass the signal on. */
    static final class Monitor {
        private final boolean passesOn;
        private boolean held;

        Monitor(boolean passesOn) {
            this.passesOn = passesOn;
        }

        synchronized void lock() throws InterruptedException {
            while (held) {
                wait();
            }
            held = true;
        }

        synchronized void lockInterruptibly() throws InterruptedException {
            while (held) {
                wait();
                if (Thread.interrupted()) {
                    if (passesOn) {
                        notify();
                    }
                    throw new InterruptedException();
                }
            }
            held = true;
        }

        synchronized void unlock() {
            held = false;
            notify();
        }
    }

    /** CLH, where {@code unlock} takes the node. One that gives up points its successor at its own predecessor. */
    static final class Queue {
        static final class Node {
            volatile boolean isReleased;
            volatile Node instead;
        }

        private final boolean redirects;
        private final AtomicReference<Node> tail = new AtomicReference<>();

        Queue(boolean redirects) {
            this.redirects = redirects;
        }

        Node lock() {
            return acquire(true);
        }

        Node tryLock() {
            return acquire(false);
        }

        private Node acquire(boolean waits) {
            Node mine = new Node();
            Node ahead = tail.getAndSet(mine);
            while (ahead != null && !ahead.isReleased) {
                Node instead = ahead.instead;
                if (instead == null && !waits) {
                    mine.instead = ahead;
                    mine.isReleased = !redirects;
                    return null;
                }
                ahead = instead == null ? ahead : instead;
            }
            return mine;
        }

        void unlock(Node node) {
            node.isReleased = true;
        }
    }

    /** Counts its holds, up to some number. */
    static final class Reentrant {
        private final int most;
        private final boolean triesAgain;
        private final AtomicReference<Thread> owner = new AtomicReference<>();
        private int holds;

        Reentrant(int most, boolean triesAgain) {
            this.most = most;
            this.triesAgain = triesAgain;
        }

        private boolean attempt(boolean again) {
            Thread me = Thread.currentThread();
            boolean has = (again && me.equals(owner.get())) || owner.compareAndSet(null, me);
            if (has) {
                holds = Math.min(most, holds + 1);
            }
            return has;
        }

        void lock() {
            while (!attempt(true)) {
                Thread.onSpinWait();
            }
        }

        boolean tryLock() {
            return attempt(triesAgain);
        }

        void unlock() {
            if (--holds == 0) {
                owner.set(null);
            }
        }
    }
}
