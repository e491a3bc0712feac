package dev.heddle.properties;

import static dev.heddle.Property.ABORTABILITY;
import static dev.heddle.Property.CONCURRENT_READING;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.READER_STARVATION_FREEDOM;
import static dev.heddle.Property.REENTRANCY;
import static dev.heddle.Property.WRITER_STARVATION_FREEDOM;
import static dev.heddle.assertj.HeddleAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Heddle;
import dev.heddle.LockCheck;
import dev.heddle.Processes.Section;
import dev.heddle.Result;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import org.junit.jupiter.api.Test;

class ReadWriteLockTest {
    enum Flaw {
        NONE,
        /** The first reader to leave lets a writer in. */
        FORGETS_READERS,
        /** A writer wakes one reader, who wakes the next only when it leaves. */
        WAKES_ONE,
        /** A writer that gives up does not wake the readers that waited behind it. */
        LEAVES_QUIETLY
    }

    /** A monitor that prefers writers, with views of an interface of its own. */
    static final class Monitor {
        interface View {
            void lock() throws InterruptedException;

            void unlock();
        }

        interface InterruptibleView extends View {
            void lockInterruptibly() throws InterruptedException;
        }

        private final Flaw flaw;
        private int readers;
        private int waitingWriters;
        private boolean isWritten;

        Monitor(Flaw flaw) {
            this.flaw = flaw;
        }

        View readLock() {
            return new View() {
                @Override
                public void lock() throws InterruptedException {
                    startReading();
                }

                @Override
                public void unlock() {
                    stopReading();
                }
            };
        }

        InterruptibleView writeLock() {
            return new InterruptibleView() {
                @Override
                public void lock() throws InterruptedException {
                    startWriting();
                }

                @Override
                public void lockInterruptibly() throws InterruptedException {
                    startWriting();
                }

                @Override
                public void unlock() {
                    stopWriting();
                }
            };
        }

        private synchronized void startReading() throws InterruptedException {
            while (isWritten || waitingWriters > 0) {
                wait();
            }
            readers++;
        }

        private synchronized void stopReading() {
            readers = flaw == Flaw.FORGETS_READERS ? 0 : readers - 1;
            notifyAll();
        }

        private synchronized void startWriting() throws InterruptedException {
            waitingWriters++;
            try {
                while (isWritten || readers > 0) {
                    wait();
                }
                isWritten = true;
            } finally {
                waitingWriters--;
                if (flaw != Flaw.LEAVES_QUIETLY && !isWritten) {
                    notifyAll();
                }
            }
        }

        private synchronized void stopWriting() {
            isWritten = false;
            if (flaw == Flaw.WAKES_ONE && waitingWriters == 0) {
                notify();
            } else {
                notifyAll();
            }
        }
    }

    /** A reader announces itself and waits for the one writer's bit. */
    static final class Counter {
        private final AtomicInteger state = new AtomicInteger();

        void acquireRead() {
            state.addAndGet(2);
            while (state.get() % 2 == 1) {
                Thread.onSpinWait();
            }
        }

        void releaseRead() {
            state.addAndGet(-2);
        }

        void acquireWrite() {
            while (!state.compareAndSet(0, 1)) {
                Thread.onSpinWait();
            }
        }

        void releaseWrite() {
            state.decrementAndGet();
        }
    }

    record Views(Lock readLock, Lock writeLock) implements ReadWriteLock {}

    private static LockCheck<Monitor> monitor(Flaw flaw) {
        return Heddle.lock(() -> new Monitor(flaw)).rounds(1);
    }

    @Test
    void eachSideStarvesOrNotByItself() {
        LockCheck<Counter> check = Heddle.lock(Counter::new);
        Result result = check.require(READER_STARVATION_FREEDOM).verify();
        assertThat(result).satisfiesProperty(CONCURRENT_READING).violatesProperty(WRITER_STARVATION_FREEDOM);
        assertThat(result.report()).contains("3 processes, looping for ever");
        assertThat(Heddle.lock(() -> new Monitor(Flaw.NONE)).blockingOnly().run())
                .hasVerdict(Verdict.VERIFIED)
                .violatesProperty(READER_STARVATION_FREEDOM);
    }

    @Test
    void boundedRoundsClearNeitherSide() {
        assertThat(Heddle.lock(Counter::new)
                        .rounds(2)
                        .require(WRITER_STARVATION_FREEDOM)
                        .run())
                .hasVerdict(Verdict.UNDECIDED);
    }

    @Test
    void aWriterBesideAReaderTakesThreeProcessesToShow() {
        LockCheck<Monitor> check = monitor(Flaw.FORGETS_READERS);
        Result result = check.run();
        assertThat(result).hasViolation("mutual-exclusion");
        assertThat(result.violation().orElseThrow().message()).contains("(a reader)", "(a writer)");
        assertThat(check.replay(result.violation().orElseThrow().replay()).run().report())
                .contains("This is the schedule");
        assertThat(check.processes(2).run()).holds();
    }

    @Test
    void readersMustReallyShare() {
        assertThat(monitor(Flaw.NONE).run()).hasVerdict(Verdict.VERIFIED).satisfiesProperty(ABORTABILITY);
        assertThat(monitor(Flaw.WAKES_ONE).run()).hasViolation("reader-excluded");
        assertThat(monitor(Flaw.LEAVES_QUIETLY).run()).violatesProperty(CONCURRENT_READING);
        assertThat(monitor(Flaw.LEAVES_QUIETLY).blockingOnly().run()).hasVerdict(Verdict.VERIFIED);
        LockCheck<Views> mutex = Heddle.lock(() -> {
            Lock one = new AbortableLocks.Spin();
            return new Views(one, one);
        });
        assertThat(mutex.blockingOnly().run()).hasViolation("reader-excluded").satisfiesProperty(MUTUAL_EXCLUSION);
    }

    /** Makes its one mutex when it is first asked for it, so that two processes can each make their own. */
    static final class Lazy {
        private volatile Locks.TestAndSet made;

        Locks.TestAndSet writeLock() {
            if (made == null) {
                made = new Locks.TestAndSet();
            }
            return made;
        }

        Locks.TestAndSet readLock() {
            return writeLock();
        }
    }

    @Test
    void fetchingASideIsPartOfTheSearch() {
        assertThat(Heddle.lock(Lazy::new).processes(2).rounds(1).run()).hasViolation("mutual-exclusion");
    }

    @Test
    void aReaderThatEntersAgainCanBeStuckBehindAWriter() {
        assertThat(monitor(Flaw.NONE).processes(2).require(REENTRANCY).run()).hasViolation("not-reentrant");
    }

    @Test
    void invariantsSeeWhoReads() {
        LockCheck<Counter> check = Heddle.lock(Counter::new).processes(2);
        assertThat(check.always(
                                "the bit is up for a writer",
                                (lock, at) -> at.sectionOf(0) != Section.CRITICAL
                                        || at.isReader(0) == (lock.state.get() % 2 == 0))
                        .run())
                .hasVerdict(Verdict.VERIFIED);
        assertThat(check.always("nobody reads", (lock, at) -> !at.isReader(1)).run())
                .hasViolation("invariant");
    }

    @Test
    void stressLetsReadersOverlapAndNobodyElse() {
        assertThat(Heddle.lock(Counter::new)
                        .strategy(Strategy.STRESS)
                        .time(Duration.ofMillis(200))
                        .run())
                .holds();
        assertThat(Heddle.lock(() -> new Views(new AbortableLocks.Spin(), new AbortableLocks.Spin()))
                        .strategy(Strategy.STRESS)
                        .time(Duration.ofMinutes(1))
                        .run())
                .hasViolation("mutual-exclusion");
    }

    @Test
    void whatDoesNotApplyIsRefused() {
        assertThatThrownBy(Heddle.lock(Locks.TestAndSet::new).require(CONCURRENT_READING)::run)
                .hasMessageContaining("needs a read-write lock");
        assertThatThrownBy(Heddle.lock(Counter::new).doorway("addAndGet")::run)
                .hasMessageContaining("Leave the doorway out");
        assertThat(Heddle.lock(() -> new Views(null, new AbortableLocks.Spin())).run())
                .hasViolation("exception");
    }
}
