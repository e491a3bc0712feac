package dev.heddle.testsuites;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.ObjectCheck;
import dev.heddle.Result;
import dev.heddle.Verdict;
import dev.heddle.objects.broken.CountingBarrier;
import dev.heddle.objects.broken.FirstPermitSemaphore;
import dev.heddle.objects.broken.SharedSlotSynchronousQueue;
import dev.heddle.objects.broken.UnclaimedOfferExchanger;
import dev.heddle.objects.synchronizers.MonitorSemaphore;
import dev.heddle.objects.synchronizers.MonitorSynchronousQueue;
import dev.heddle.objects.synchronizers.SenseReversingBarrier;
import dev.heddle.objects.synchronizers.SlotExchanger;
import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** The suites are static and not named as tests, so that this build runs them only here. */
class SynchronizerSuitesTest {
    static class RightSemaphore extends SemaphoreSuite {
        @Override
        protected Object create(int permits) {
            return new MonitorSemaphore(permits);
        }

        @Override
        protected ObjectCheck<Object> configure(ObjectCheck<Object> check) {
            return check.scenarios(10);
        }
    }

    static class BrokenSemaphore extends SemaphoreSuite {
        @Override
        protected Object create(int permits) {
            return new FirstPermitSemaphore(permits);
        }
    }

    static class RightBarrier extends BarrierSuite {
        @Override
        protected Object create(int parties) {
            return new SenseReversingBarrier(parties);
        }
    }

    static class BrokenBarrier extends BarrierSuite {
        @Override
        protected Object create(int parties) {
            return new CountingBarrier(parties);
        }
    }

    static class RightExchanger extends ExchangerSuite {
        @Override
        protected Object create() {
            return new SlotExchanger<Integer>();
        }

        @Override
        protected ObjectCheck<Object> configure(ObjectCheck<Object> check) {
            return check.scenarios(10);
        }
    }

    static class BrokenExchanger extends ExchangerSuite {
        @Override
        protected Object create() {
            return new UnclaimedOfferExchanger<Integer>();
        }
    }

    static class RightQueue extends SynchronousQueueSuite {
        @Override
        protected Object create() {
            return new MonitorSynchronousQueue<Integer>();
        }

        @Override
        protected ObjectCheck<Object> configure(ObjectCheck<Object> check) {
            return check.scenarios(10);
        }
    }

    static class BrokenQueue extends SynchronousQueueSuite {
        @Override
        protected Object create() {
            return new SharedSlotSynchronousQueue<Integer>();
        }
    }

    static class AlwaysTimesOut extends RightExchanger {
        @Override
        protected Object create() {
            return new AlwaysTimesOut();
        }

        Integer exchange(int item, long time, TimeUnit unit) {
            return null;
        }
    }

    @Test
    void aRightSynchronizerPassesAndIsNotCalledNonBlocking() {
        for (Class<?> suite :
                List.of(RightSemaphore.class, RightBarrier.class, RightExchanger.class, RightQueue.class)) {
            Verdicts verdicts = Verdicts.of(suite);
            assertThat(verdicts.failed).as(suite.getName()).isEmpty();
            assertThat(verdicts.passed)
                    .as(suite.getName())
                    .contains("isLinearizable", "isRaceFree")
                    .doesNotContain("isObstructionFree", "isLockFree", "isWaitFree");
        }
    }

    @Test
    void aBrokenOneFails() {
        for (ObjectSuite suite :
                List.of(new BrokenSemaphore(), new BrokenBarrier(), new BrokenExchanger(), new BrokenQueue())) {
            assertThatThrownBy(suite::isLinearizable)
                    .isInstanceOf(AssertionError.class)
                    .hasMessageContaining("violated");
        }
    }

    @Test
    void anExchangerThatOnlyTimesOutShowsNothing() {
        assertThatThrownBy(new AlwaysTimesOut()::isLinearizable).hasMessageContaining("No two calls ever exchanged");
    }

    /** Takes the id of its caller, and returns something of its own. */
    static final class ByProcess {
        private final SenseReversingBarrier barrier = new SenseReversingBarrier(2);
        private final int[] rounds = new int[2];

        int await(int me) {
            barrier.await();
            return rounds[me]++;
        }
    }

    static final class TimedOfferThatBuffers {
        private final SynchronousQueue<Integer> queue = new SynchronousQueue<>();

        void put(int item) throws InterruptedException {
            queue.put(item);
        }

        int take() throws InterruptedException {
            return queue.take();
        }

        boolean offer(int item, long time, TimeUnit unit) {
            return true;
        }
    }

    private static void expect(boolean holds, ObjectCheck<?> check) {
        Result result = check.run();
        assertThat(holds ? result.verdict().holds() : result.verdict() == Verdict.VIOLATED)
                .as(result.report())
                .isTrue();
    }

    @Test
    void theJdksClassesFitWithTheirTimedForms() {
        expect(
                true,
                Contract.SEMAPHORE
                        .object(Candidate.of(() -> new Semaphore(1)).withPermits(1))
                        .scenarios(10)
                        .interruptible("acquire"));
        expect(
                false,
                Contract.SEMAPHORE.object(Candidate.of(() -> new Semaphore(2)).withPermits(1)));
        expect(
                true,
                Contract.BARRIER
                        .object(Candidate.of(() -> new CyclicBarrier(2)).withSize(2, "Parties"))
                        .interruptible("await"));
        expect(true, Contract.BARRIER.object(Candidate.of(ByProcess::new).withSize(2, "Parties")));
        expect(
                true,
                Contract.SYNCHRONOUS_QUEUE
                        .object(Candidate.of(SynchronousQueue::new))
                        .scenarios(10));
        expect(false, Contract.SYNCHRONOUS_QUEUE.object(Candidate.of(() -> new ArrayBlockingQueue<>(1))));
        expect(false, Contract.SYNCHRONOUS_QUEUE.object(Candidate.of(TimedOfferThatBuffers::new)));
    }

    @Test
    void aClassWithoutTheMethodsIsRefused() {
        for (Contract contract :
                List.of(Contract.SEMAPHORE, Contract.BARRIER, Contract.EXCHANGER, Contract.SYNCHRONOUS_QUEUE)) {
            assertThatThrownBy(() -> contract.object(Candidate.of(Object::new).withSize(2, "The size")))
                    .hasMessageContaining("is no " + contract);
        }
    }
}
