package dev.heddle.verdicts;

import dev.heddle.Generators;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** Objects whose calls meet, each right or with one flaw. */
final class Meeters {
    private Meeters() {}

    enum Flaw {
        NONE,
        /** It tests and sets in two steps. */
        RACY,
        /** A call that arrives before a woken one has run takes what was meant for that one. */
        BARGES,
        /** It wakes one waiter where it must wake all. */
        WAKES_ONE,
        /** A call that gives up leaves its request behind. */
        LEAVES_REQUEST
    }

    /** How a call waits for its partner. */
    enum Pause {
        SPIN,
        SLEEP_ONCE,
        SLEEP_LOOP,
        FEW_SPINS,
        CLOCK
    }

    static final class Swapper {
        private static final class Offer {
            final int value;
            volatile Integer answer;

            Offer(int value) {
                this.value = value;
            }
        }

        private final AtomicReference<Offer> slot = new AtomicReference<>();
        private final Pause pause;
        private final Flaw flaw;

        Swapper(Pause pause, Flaw flaw) {
            this.pause = pause;
            this.flaw = flaw;
        }

        /** Null if no partner comes in time. */
        Integer swap(int value) throws InterruptedException {
            Offer mine = new Offer(value);
            while (true) {
                Offer other = slot.get();
                if (other != null && slot.compareAndSet(other, null)) {
                    other.answer = value;
                    return other.value;
                } else if (other == null && slot.compareAndSet(null, mine)) {
                    pause(mine);
                    if (withdraw(mine)) {
                        return null;
                    }
                    while (mine.answer == null) {
                        Thread.onSpinWait();
                    }
                    return mine.answer;
                }
            }
        }

        private boolean withdraw(Offer mine) {
            if (flaw == Flaw.RACY && mine.answer == null) {
                slot.set(null);
                return true;
            }
            return slot.compareAndSet(mine, null);
        }

        private void pause(Offer mine) throws InterruptedException {
            long deadline = pause == Pause.CLOCK ? System.nanoTime() + 1_000_000 : 0;
            for (int round = 0; mine.answer == null; round += pause == Pause.FEW_SPINS ? 1 : 0) {
                if (pause == Pause.SLEEP_ONCE || pause == Pause.SLEEP_LOOP) {
                    Thread.sleep(1);
                }
                if (pause == Pause.SLEEP_ONCE
                        || (pause == Pause.FEW_SPINS && round == 3)
                        || (pause == Pause.CLOCK && System.nanoTime() - deadline > 0)) {
                    return;
                }
            }
        }
    }

    static final class MonitorExchanger {
        private final Flaw flaw;
        private Integer offer;
        private Integer answer;
        private boolean phase;

        MonitorExchanger(Flaw flaw) {
            this.flaw = flaw;
        }

        synchronized int exchange(int value) throws InterruptedException {
            while (answer != null && flaw != Flaw.BARGES) {
                wait();
            }
            if (offer != null) {
                int got = offer;
                offer = null;
                answer = value;
                phase = !phase;
                notifyAll();
                return got;
            }
            offer = value;
            boolean mine = phase;
            while (phase == mine) {
                wait();
            }
            int got = answer == null ? 0 : answer;
            answer = null;
            notifyAll();
            return got;
        }
    }

    static final class HandOff {
        private final Flaw flaw;
        private Integer item;
        private boolean isTaken;

        HandOff(Flaw flaw) {
            this.flaw = flaw;
        }

        synchronized void put(int value) throws InterruptedException {
            while (item != null) {
                wait();
            }
            item = value;
            notifyAll();
            try {
                while (!isTaken) {
                    wait();
                }
            } catch (InterruptedException e) {
                if (flaw == Flaw.LEAVES_REQUEST) {
                    throw e;
                } else if (!isTaken) {
                    clear();
                    throw e;
                }
            }
            clear();
        }

        private void clear() {
            item = null;
            isTaken = false;
            notifyAll();
        }

        synchronized int take() throws InterruptedException {
            while (item == null || (isTaken && flaw != Flaw.BARGES)) {
                wait();
            }
            isTaken = true;
            notifyAll();
            return item;
        }
    }

    static final class ConditionBarrier {
        private final ReentrantLock lock = new ReentrantLock();
        private final Condition opened = lock.newCondition();
        private final int parties;
        private final Flaw flaw;
        private int arrived;
        private Object round = new Object();

        ConditionBarrier(int parties, Flaw flaw) {
            this.parties = parties;
            this.flaw = flaw;
        }

        int await() throws InterruptedException {
            lock.lock();
            try {
                int index = parties - ++arrived;
                Object mine = round;
                if (index == 0) {
                    arrived = 0;
                    round = new Object();
                    if (flaw == Flaw.WAKES_ONE) {
                        opened.signal();
                    } else {
                        opened.signalAll();
                    }
                }
                while (flaw == Flaw.BARGES ? arrived != 0 : round.equals(mine)) {
                    opened.await();
                }
                return index;
            } finally {
                lock.unlock();
            }
        }
    }

    static ObjectCheck<Swapper> swapper(Pause pause, Flaw flaw) {
        boolean isTimed = pause == Pause.SLEEP_ONCE || pause == Pause.FEW_SPINS || pause == Pause.CLOCK;
        return Heddle.test(() -> new Swapper(pause, flaw))
                .operation(isTimed ? "tryExchange" : "exchange", Swapper::swap, Generators.distinctInts());
    }

    static ObjectCheck<MonitorExchanger> exchanger(Flaw flaw) {
        return Heddle.test(() -> new MonitorExchanger(flaw))
                .operation("exchange", MonitorExchanger::exchange, Generators.distinctInts());
    }

    static ObjectCheck<HandOff> handOff(Flaw flaw) {
        return Heddle.test(() -> new HandOff(flaw))
                .voidOperation("put", HandOff::put, Generators.distinctInts())
                .operation("take", HandOff::take);
    }

    static ObjectCheck<ConditionBarrier> barrier(int parties, Flaw flaw) {
        return Heddle.test(() -> new ConditionBarrier(parties, flaw)).operation("await", ConditionBarrier::await);
    }
}
