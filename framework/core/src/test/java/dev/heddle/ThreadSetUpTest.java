package dev.heddle;

import static dev.heddle.assertj.HeddleAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;

class ThreadSetUpTest {
    /** As in the textbook: a thread gets the next number when it first asks. */
    static final class ThreadID {
        private static final AtomicInteger NEXT = new AtomicInteger();
        private static final ThreadLocal<Integer> OWN = ThreadLocal.withInitial(NEXT::getAndIncrement);

        private ThreadID() {}

        static int get() {
            return OWN.get();
        }

        static void reset() {
            NEXT.set(0);
        }
    }

    /** Each thread counts in its own cell. The one with some id gets it wrong once it has counted to 2. */
    static final class Tally {
        private final AtomicIntegerArray cells = new AtomicIntegerArray(2);
        private final int unlucky;

        Tally(int unlucky) {
            this.unlucky = unlucky;
            ThreadID.reset();
        }

        int count() {
            int id = ThreadID.get();
            if (id == unlucky && cells.get(id) == 2 && cells.get(1 - id) == 0) {
                throw new AssertionError("alone");
            }
            cells.incrementAndGet(id);
            return id;
        }
    }

    private static ObjectCheck<Tally> tally(int unlucky) {
        return Heddle.test(() -> new Tally(unlucky))
                .voidOperation("count", Tally::count)
                .threads(2);
    }

    @Test
    void idsAreDrawnInTheOrderOfTheThreads() {
        ObjectCheck<Tally> check = Heddle.test(() -> new Tally(-1))
                .operation("isOwn", (tally, index) -> tally.count() == index, Generators.threadIndex())
                .against(Always.class)
                .scenarios(5);
        assertThat(check.run()).hasViolation("not-linearizable");
        ObjectCheck<Tally> fixed = check.threadSetUp(index -> ThreadID.get());
        assertThat(fixed.run()).hasVerdict(Verdict.VERIFIED);
        assertThat(fixed.strategy(Strategy.STRESS).time(Duration.ofMillis(300)).run())
                .holds();
    }

    static final class Always {
        boolean isOwn(int index) {
            return true;
        }
    }

    @Test
    void threadsThatWereSetUpAreNotTakenToBeAlike() {
        Result result = tally(1).threadSetUp(index -> ThreadID.get())
                .calls(1)
                .before(0)
                .after(0)
                .scenarios(1)
                .exhaustive()
                .maxStates(2_000)
                .run();
        assertThat(result).hasViolation("exception");
    }

    /** Process 1 gives way to process 0, and so can starve. */
    static final class Courteous {
        private final AtomicIntegerArray wants = new AtomicIntegerArray(2);

        Courteous() {
            ThreadID.reset();
        }

        void lock() {
            int me = ThreadID.get();
            wants.set(me, 1);
            while (wants.get(1 - me) == 1) {
                if (me == 1) {
                    wants.set(me, 0);
                    while (wants.get(0) == 1) {
                        Thread.onSpinWait();
                    }
                    wants.set(me, 1);
                }
            }
        }

        void unlock() {
            wants.set(ThreadID.get(), 0);
        }
    }

    @Test
    void theProcessesOfALockKeepTheirIds() {
        assertThat(Heddle.lock(Courteous::new).run()).starvesOnly(0, 1);
        Result result =
                Heddle.lock(Courteous::new).threadSetUp(index -> ThreadID.get()).run();
        assertThat(result).hasVerdict(Verdict.VERIFIED).starvesOnly(1);
    }

    @Test
    void aSetUpThatFailsIsRefused() {
        for (Strategy strategy : List.of(Strategy.MODEL, Strategy.STRESS)) {
            assertThatThrownBy(Heddle.lock(Courteous::new)
                            .threadSetUp(index -> Objects.checkIndex(index, 1))
                            .strategy(strategy)::run)
                    .isInstanceOf(MisuseException.class)
                    .hasMessageContaining("Setting thread 1 up threw IndexOutOfBoundsException");
        }
        assertThatThrownBy(Heddle.lock(() -> {
                            new Thread(ThreadID::get).start();
                            return new Courteous();
                        })
                        .threadSetUp(index -> ThreadID.get())::run)
                .hasMessageContaining("a constructor that starts a thread");
    }
}
