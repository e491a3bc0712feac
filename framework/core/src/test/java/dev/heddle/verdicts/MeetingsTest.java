package dev.heddle.verdicts;

import static dev.heddle.Generators.distinctInts;
import static dev.heddle.Generators.ints;
import static dev.heddle.verdicts.Expect.passed;
import static dev.heddle.verdicts.Expect.refused;
import static dev.heddle.verdicts.Expect.text;
import static dev.heddle.verdicts.Expect.undecided;
import static dev.heddle.verdicts.Expect.verified;
import static dev.heddle.verdicts.Expect.violated;
import static dev.heddle.verdicts.Meeters.barrier;
import static dev.heddle.verdicts.Meeters.exchanger;
import static dev.heddle.verdicts.Meeters.handOff;
import static dev.heddle.verdicts.Meeters.swapper;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Correctness;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Operation;
import dev.heddle.Result;
import dev.heddle.Scenario;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.history.Call;
import dev.heddle.history.Meeting;
import dev.heddle.history.MeetingSpecification;
import dev.heddle.history.NoValue;
import dev.heddle.history.Outcome;
import dev.heddle.history.Specs;
import dev.heddle.verdicts.Meeters.Flaw;
import dev.heddle.verdicts.Meeters.Pause;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Exchanger;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Calls that take effect together, and the faults that must not pass for that. */
class MeetingsTest {
    static final class Loner {
        @Operation
        Integer tryExchange(int unused) throws InterruptedException {
            Thread.sleep(1);
            return null;
        }
    }

    @Test
    void timedCallsThatNeverMeetAreAGap() {
        Result result =
                Heddle.test(Loner.class).against(Specs.exchanger()).scenarios(5).run();
        assertThat(result.verdict()).isEqualTo(Verdict.PASSED);
        assertThat(result.report()).contains("no two calls ever met");
    }

    private static final String LEARNED = "meet others, and take effect together";
    private static final Call AWAIT = Call.of("await");
    private static final Call TAKE = Call.of("take");
    private static final Scenario PUT_AND_TWO_TAKES =
            new Scenario().thread(Call.of("put", 1)).thread(TAKE).thread(TAKE);
    private static final Scenario THREE_AWAITS =
            new Scenario().thread(AWAIT).thread(AWAIT).thread(AWAIT);

    @ParameterizedTest
    @EnumSource(Pause.class)
    void anExchangerIsRightHoweverItWaits(Pause pause) {
        verified(
                swapper(pause, Flaw.NONE).threads(2).calls(1).before(0).after(1).scenarios(2), LEARNED);
        verified(swapper(pause, Flaw.NONE)
                .threads(2)
                .calls(1)
                .before(0)
                .after(1)
                .scenarios(2)
                .against(Specs.exchanger()));
    }

    @ParameterizedTest
    @EnumSource(names = {"SLEEP_ONCE", "FEW_SPINS", "CLOCK"})
    void aTimeOutThatRacesWithThePartnerIsRefuted(Pause pause) {
        violated(swapper(pause, Flaw.RACY), "returned null");
        violated(swapper(pause, Flaw.RACY).against(Specs.exchanger()), "returned null");
    }

    @Test
    void aCallMayNotSlipInBeforeAWokenOne() {
        Scenario four = new Scenario()
                .thread(Call.of("exchange", 1))
                .thread(Call.of("exchange", 2), Call.of("exchange", 3))
                .thread(Call.of("exchange", 4));
        verified(exchanger(Flaw.NONE).scenario(four));
        violated(exchanger(Flaw.BARGES).scenario(four));
        verified(barrier(2, Flaw.NONE).scenarios(10));
        violated(barrier(2, Flaw.BARGES), "Deadlock");
    }

    @ParameterizedTest
    @EnumSource(
            names = {"LINEARIZABILITY", "SEQUENTIAL_CONSISTENCY", "QUIESCENT_CONSISTENCY", "SERIALIZABILITY", "NONE"})
    void everyConditionKnowsMeetings(Correctness condition) {
        for (boolean isOwn : new boolean[] {true, false}) {
            UnaryOperator<ObjectCheck<Meeters.HandOff>> shaped =
                    check -> (isOwn ? check : check.against(Specs.synchronousQueue()))
                            .scenario(PUT_AND_TWO_TAKES)
                            .correctness(condition);
            assertThat(shaped.apply(handOff(Flaw.NONE)).run().verdict())
                    .isEqualTo(condition == Correctness.NONE ? Verdict.PASSED : Verdict.VERIFIED);
            if (condition != Correctness.NONE) {
                violated(shaped.apply(handOff(Flaw.BARGES)));
            }
        }
        violated(
                barrier(3, Flaw.WAKES_ONE)
                        .scenario(THREE_AWAITS)
                        .correctness(condition == Correctness.NONE ? condition : Correctness.LINEARIZABILITY),
                "Deadlock");
    }

    @Test
    void aBarrierThatLeavesOneBehindIsNoExcuseForItself() {
        verified(barrier(3, Flaw.NONE).scenario(THREE_AWAITS));
        verified(barrier(3, Flaw.NONE).scenario(THREE_AWAITS).against(Specs.barrier(3)));
        violated(barrier(3, Flaw.WAKES_ONE).scenario(THREE_AWAITS), "no further call");
        violated(barrier(3, Flaw.WAKES_ONE).scenario(THREE_AWAITS).against(Specs.barrier(3)), "would have returned");
        violated(barrier(2, Flaw.NONE).scenario(THREE_AWAITS).against(Specs.barrier(3)), "should have blocked");
    }

    @Test
    void aBarrierForMoreThreadsThanRunShowsNothing() {
        undecided(barrier(5, Flaw.NONE).scenario(THREE_AWAITS), "No call ever returned");
    }

    /** The taker does not wake the giver, whom only the next giver's arrival lets go. */
    static final class SilentHandOff {
        private Integer item;
        private int taken;

        synchronized void put(int value) throws InterruptedException {
            while (item != null) {
                wait();
            }
            item = value;
            notifyAll();
            for (int before = taken; taken == before; ) {
                wait();
            }
        }

        synchronized int take() throws InterruptedException {
            boolean waited = item == null;
            while (item == null) {
                wait();
            }
            int got = item;
            item = null;
            taken++;
            if (waited) {
                notifyAll();
            }
            return got;
        }
    }

    @Test
    void aLostWakeUpInAMeetingIsADeadlock() {
        violated(
                Heddle.test(SilentHandOff::new)
                        .voidOperation("put", SilentHandOff::put, ints(1, 1))
                        .operation("take", SilentHandOff::take)
                        .scenario(new Scenario().thread(Call.of("put", 1)).thread(TAKE)),
                "Deadlock");
    }

    /** Both sides poll under a monitor, one of them with sleeps, through two rounds of a handshake. */
    static final class PollingHandOff {
        private Integer item;
        private boolean isTaken;

        void put(int value) throws InterruptedException {
            while (!show(value)) {
                Thread.sleep(1);
            }
            while (!clear()) {
                Thread.sleep(1);
            }
        }

        private synchronized boolean show(int value) {
            boolean isFree = item == null;
            item = isFree ? Integer.valueOf(value) : item;
            return isFree;
        }

        private synchronized boolean clear() {
            if (!isTaken) {
                return false;
            }
            item = null;
            isTaken = false;
            return true;
        }

        int take() {
            while (true) {
                synchronized (this) {
                    if (item != null && !isTaken) {
                        isTaken = true;
                        return item;
                    }
                }
            }
        }
    }

    @Test
    void callsMayPollForEachOtherUnderAMonitor() {
        verified(
                Heddle.test(PollingHandOff::new)
                        .voidOperation("put", PollingHandOff::put, distinctInts())
                        .operation("take", PollingHandOff::take)
                        .scenario(new Scenario()
                                .thread(Call.of("put", 1))
                                .thread(Call.of("put", 2))
                                .thread(TAKE)),
                LEARNED);
    }

    static final class Sleepers {
        private final AtomicInteger count = new AtomicInteger();

        int nextEven() throws InterruptedException {
            count.incrementAndGet();
            Thread.sleep(1);
            return count.incrementAndGet();
        }

        int nextEvenAtOnce() {
            return count.addAndGet(2);
        }

        boolean hasRoom(int room) throws InterruptedException {
            count.incrementAndGet();
            Thread.sleep(1);
            return count.getAndDecrement() <= room;
        }
    }

    @Test
    void aSleepInsideARaceIsNoMeeting() {
        ObjectCheck<Sleepers> blank = Heddle.test(Sleepers::new);
        for (ObjectCheck<Sleepers> check : List.of(
                blank.operation("next", Sleepers::nextEven),
                blank.operation("next", Sleepers::nextEven).operation("nextAtOnce", Sleepers::nextEvenAtOnce),
                blank.operation("hasRoom", Sleepers::hasRoom, ints(1, 1)),
                blank.operation("hasRoom", Sleepers::hasRoom, ints(2, 2)))) {
            assertThat(text(violated(check))).doesNotContain(LEARNED);
        }
    }

    /** It tests once, on a condition, which never wakes for no reason. */
    static final class HastyPairs {
        private final ReentrantLock lock = new ReentrantLock();
        private final Condition grown = lock.newCondition();
        private int free;

        @SuppressWarnings("WaitNotInLoop") // That is the defect.
        void takeTwo() throws InterruptedException {
            lock.lock();
            try {
                if (free < 2) {
                    grown.await();
                }
                free -= 2;
            } finally {
                lock.unlock();
            }
        }

        int giveOne() {
            lock.lock();
            try {
                grown.signalAll();
                return ++free;
            } finally {
                lock.unlock();
            }
        }
    }

    @Test
    void aCallThatWakesTooSoonIsNoMeeting() {
        violated(
                Heddle.test(HastyPairs::new)
                        .voidOperation("takeTwo", HastyPairs::takeTwo)
                        .operation("giveOne", HastyPairs::giveOne)
                        .scenario(new Scenario().thread(Call.of("takeTwo")).thread(Call.of("giveOne"))),
                "should have blocked");
    }

    private static ObjectCheck<LinkedTransferQueue<Integer>> transferQueue() {
        return Heddle.test(LinkedTransferQueue<Integer>::new)
                .voidOperation("transfer", (queue, value) -> queue.transfer(value), distinctInts())
                .voidOperation("put", (queue, value) -> queue.put(value), distinctInts())
                .operation("take", queue -> queue.take())
                .operation("peek", queue -> queue.peek());
    }

    @Test
    void aWaitingTransferHasItsPlaceInTheQueue() {
        ObjectCheck<LinkedTransferQueue<Integer>> check = transferQueue()
                .scenario(
                        new Scenario().thread(Call.of("transfer", 1)).thread(Call.of("peek"), Call.of("put", 2), TAKE));
        verified(check);
        verified(check.against(Specs.transferQueue()));
        verified(check.against(LinkedTransferQueue.class)
                .scenario(new Scenario().thread(Call.of("transfer", 1)).thread(TAKE)));
        violated(
                Heddle.test(LinkedTransferQueue<Integer>::new)
                        .voidOperation("transfer", (queue, value) -> queue.put(value), distinctInts())
                        .against(Specs.transferQueue()),
                "should have blocked");
    }

    @Test
    void aCallThatOthersOnlyCountMustBeDeclaredDual() {
        ObjectCheck<Semaphore> check = Heddle.test(() -> new Semaphore(0))
                .voidOperation("acquire", semaphore -> semaphore.acquire())
                .voidOperation("release", semaphore -> semaphore.release())
                .operation("hasQueue", Semaphore::hasQueuedThreads)
                .scenario(new Scenario().thread(Call.of("acquire")).thread(Call.of("hasQueue"), Call.of("release")));
        violated(check, "returned true");
        verified(check.dual("acquire"));
        refused(() -> check.dual("acquire").against(Specs.semaphore(0)), "itself says which calls meet");
        refused(() -> check.dual("aquire"), "There is no operation aquire");
    }

    @Test
    void aCallThatIsDeclaredBlockingMayStayBlockedWhereTheObjectAloneWould() {
        ObjectCheck<ArrayBlockingQueue<Integer>> full = Heddle.test(() -> new ArrayBlockingQueue<Integer>(1))
                .voidOperation("send", (queue, value) -> queue.put(value), ints())
                .operation("size", ArrayBlockingQueue::size)
                .scenarios(10);
        violated(full, "declare it blocking");
        verified(full.blocking("send"));
        violated(barrier(2, Flaw.BARGES).blocking("await"), "would have returned");
    }

    /** Two calls of {@code hydrogen} and one of {@code oxygen} end together. */
    static final class Water implements MeetingSpecification<String> {
        @Override
        public String initialState() {
            return "no state";
        }

        @Override
        public Outcome<String> apply(String state, Call call) {
            return null;
        }

        @Override
        public int parties() {
            return 3;
        }

        @Override
        public Meeting<String> meet(String state, List<Call> calls) {
            List<String> atoms = calls.stream().map(Call::operation).toList();
            return atoms.equals(List.of("hydrogen", "hydrogen", "oxygen"))
                    ? new Meeting<>(Collections.nCopies(3, NoValue.INSTANCE), state)
                    : null;
        }
    }

    static final class Molecules {
        private final Semaphore hydrogens;
        private final Semaphore oxygens = new Semaphore(1);
        private final Meeters.ConditionBarrier bond = new Meeters.ConditionBarrier(3, Flaw.NONE);

        Molecules(int mostHydrogens) {
            hydrogens = new Semaphore(mostHydrogens);
        }

        void hydrogen() throws InterruptedException {
            join(hydrogens);
        }

        void oxygen() throws InterruptedException {
            join(oxygens);
        }

        private void join(Semaphore places) throws InterruptedException {
            places.acquire();
            bond.await();
            places.release();
        }
    }

    @Test
    void aUsersOwnSpecificationSaysWhichCallsMeet() {
        Call hydrogen = Call.of("hydrogen");
        IntFunction<ObjectCheck<Molecules>> molecules = most -> Heddle.test(() -> new Molecules(most))
                .voidOperation("hydrogen", Molecules::hydrogen)
                .voidOperation("oxygen", Molecules::oxygen)
                .scenario(new Scenario().thread(hydrogen).thread(hydrogen).thread(Call.of("oxygen")))
                .scenario(new Scenario().thread(hydrogen).thread(hydrogen).thread(hydrogen))
                .against(new Water());
        verified(molecules.apply(2));
        violated(molecules.apply(3), "should have blocked");
        violated(molecules.apply(1), "Deadlock");
    }

    static <T> ObjectCheck<T> stressed(ObjectCheck<T> check, boolean untilFound) {
        return check.strategy(Strategy.STRESS)
                .time(untilFound ? Duration.ofSeconds(60) : Duration.ofMillis(500))
                .longTimeouts(Duration.ofMillis(untilFound ? 300 : 5000));
    }

    @Test
    void stressJudgesMeetingsToo() {
        Scenario pair = new Scenario().thread(Call.of("put", 1)).thread(TAKE);
        passed(stressed(handOff(Flaw.NONE).scenario(pair), false), LEARNED);
        passed(stressed(handOff(Flaw.NONE).scenario(PUT_AND_TWO_TAKES).against(Specs.synchronousQueue()), false));
        Scenario twice = new Scenario().thread(Call.of("put", 1)).thread(TAKE, TAKE);
        assertThat(stressed(handOff(Flaw.BARGES).scenario(twice), true).run().verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void stressAsksForASpecificationIfTheMachineCannotRunTheObject() {
        ObjectCheck<Exchanger<Integer>> check = Heddle.test(Exchanger<Integer>::new)
                .operation(
                        "exchange",
                        (exchanger, value) -> exchanger.exchange(Files.exists(Path.of("/")) ? value : 0),
                        distinctInts())
                .threads(2)
                .calls(1)
                .before(0)
                .after(0)
                .scenario(new Scenario().thread(Call.of("exchange", 1)).thread(Call.of("exchange", 2)));
        undecided(stressed(check, true), "Specs.synchronousQueue(), exchanger()");
        passed(stressed(check.against(Specs.exchanger()), false));
    }

    @Test
    void theManualsExampleHolds() {
        Heddle.test(SynchronousQueue<Integer>::new)
                .voidOperation("put", (queue, value) -> queue.put(value), distinctInts())
                .operation("take", queue -> queue.take())
                .scenarios(5)
                .verify();
    }
}
