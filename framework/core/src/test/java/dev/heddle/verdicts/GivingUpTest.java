package dev.heddle.verdicts;

import static dev.heddle.Generators.distinctInts;
import static dev.heddle.verdicts.Expect.passed;
import static dev.heddle.verdicts.Expect.refused;
import static dev.heddle.verdicts.Expect.verified;
import static dev.heddle.verdicts.Expect.violated;
import static dev.heddle.verdicts.Meeters.barrier;
import static dev.heddle.verdicts.Meeters.handOff;
import static dev.heddle.verdicts.Quitters.permits;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Correctness;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Operation;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import dev.heddle.history.Call;
import dev.heddle.history.Specs;
import dev.heddle.verdicts.Quitters.Flaw;
import java.util.List;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import kotlin.Unit;
import kotlin.coroutines.Continuation;
import kotlin.coroutines.intrinsics.IntrinsicsKt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Interrupts and cancellation, after which no permit or element may be lost or made up. */
class GivingUpTest {
    private static final Call ACQUIRE = Call.of("acquire");
    private static final Call RELEASE = Call.of("release");
    private static final Call TRY = Call.of("tryAcquire");
    private static final Scenario RACE =
            new Scenario().thread(ACQUIRE).thread(RELEASE, TRY).after(TRY);

    @Test
    void aRightSemaphoreSurvivesInterrupts() {
        verified(permits(Flaw.NONE).interruptible("acquire").scenarios(20), "InterruptedException");
        verified(permits(Flaw.NONE).interruptible("acquire").scenario(RACE).against(Specs.semaphore(0)));
    }

    @ParameterizedTest
    @EnumSource(names = {"KEEPS_ITS_CLAIM", "DROPS_A_GRANT", "CHECKS_LATE"})
    void aLostPermitShowsOnlyWithInterrupts(Flaw flaw) {
        ObjectCheck<Quitters.Permits> check = permits(flaw).scenario(RACE);
        verified(check);
        violated(check.interruptible("acquire"), "is interrupted", "throws InterruptedException");
        violated(check.interruptible("acquire").against(Specs.semaphore(0)));
        violated(permits(flaw)
                .scenario(new Scenario().thread(ACQUIRE).thread(RELEASE).after(TRY))
                .interruptible("acquire")
                .correctness(Correctness.SEQUENTIAL_CONSISTENCY));
    }

    @Test
    void theSearchOfAllSmallScenariosInterruptsToo() {
        Result result = permits(Flaw.KEEPS_ITS_CLAIM)
                .interruptible("acquire")
                .scenarios(1)
                .exhaustive(2)
                .run();
        assertThat(result.verdict()).as(result.report()).isEqualTo(Verdict.VIOLATED);
        verified(
                Heddle.test(() -> new Semaphore(1))
                        .voidOperation("pass", semaphore -> {
                            semaphore.acquire();
                            semaphore.release();
                        })
                        .operation("isFair", Semaphore::isFair)
                        .interruptible("pass")
                        .threads(2)
                        .scenarios(1)
                        .exhaustive(),
                "any length");
    }

    @Test
    void anInterruptMustEndTheWait() {
        violated(
                permits(Flaw.IGNORES_INTERRUPTS).interruptible("acquire").scenario(new Scenario().thread(ACQUIRE)),
                "an interrupt does not end it");
    }

    @Test
    void anInterruptedExceptionWithoutAnInterruptIsAResultLikeAnyOther() {
        violated(
                Heddle.test(() -> new Semaphore(1))
                        .voidOperation("acquire", semaphore -> {
                            throw new InterruptedException();
                        })
                        .interruptible("acquire")
                        .against(Specs.semaphore(1)),
                "threw InterruptedException");
    }

    @Test
    void anElementThatWasGivenUpMayNotBeTaken() {
        Scenario pair = new Scenario().thread(Call.of("put", 1)).thread(Call.of("take"));
        verified(handOff(Meeters.Flaw.NONE).interruptible("put", "take").scenario(pair));
        violated(handOff(Meeters.Flaw.LEAVES_REQUEST)
                .interruptible("put", "take")
                .scenario(pair));
        violated(handOff(Meeters.Flaw.LEAVES_REQUEST)
                .interruptible("put")
                .scenario(pair)
                .against(Specs.synchronousQueue()));
    }

    @Test
    void othersMaySeeACallWaitThatThenGivesUp() {
        verified(Heddle.test(LinkedTransferQueue<Integer>::new)
                .voidOperation("transfer", (queue, value) -> queue.transfer(value), distinctInts())
                .operation("peek", queue -> queue.peek())
                .operation("poll", queue -> queue.poll())
                .interruptible("transfer")
                .scenario(new Scenario().thread(Call.of("transfer", 1)).thread(Call.of("peek"), Call.of("poll"))));
    }

    @Test
    void anInterruptMayBreakABarrierButNotLeaveItMiscounted() {
        Scenario two = new Scenario().thread(Call.of("await")).thread(Call.of("await"));
        ObjectCheck<CyclicBarrier> breaking = Heddle.test(() -> new CyclicBarrier(2))
                .operation("await", barrier -> barrier.await())
                .interruptible("await")
                .scenario(two);
        verified(breaking, "BrokenBarrierException");
        verified(breaking.against(Specs.barrier(2)));
        violated(barrier(2, Meeters.Flaw.NONE).interruptible("await").scenario(two));
    }

    @Test
    void aCancelledCallMayNotBeHandedAPermit() {
        verified(Heddle.test(Quitters.SuspendingPermits.class).scenario(RACE), "CancellationException");
        violated(Heddle.test(Quitters.GrantsToTheCancelled.class).scenario(RACE), "is cancelled");
    }

    @Test
    void aPromptCancellationMustGiveThePermitBack() {
        violated(Heddle.test(Quitters.CancelledPromptly.class).scenario(RACE), "is cancelled");
        verified(Heddle.test(Quitters.ReturnsItsGrant.class).scenario(RACE));
    }

    @Test
    void aSequentialClassMaySayThatAPromptCancellationLosesAPermit() {
        ObjectCheck<Quitters.CancelledPromptly> lossy =
                Heddle.test(Quitters.CancelledPromptly.class).scenario(RACE);
        verified(lossy.against(Quitters.CancelledPromptly.class));
        violated(lossy.against(Quitters.ReturnsItsGrant.class));
    }

    /** A gate that takes no lock, on a continuation that cannot be cancelled. */
    public static class Gate {
        final AtomicReference<Object> waiter = new AtomicReference<>();

        @Operation(once = true)
        public Object pass(Continuation<? super Unit> caller) {
            return waiter.compareAndSet(null, caller) ? IntrinsicsKt.getCOROUTINE_SUSPENDED() : Unit.INSTANCE;
        }

        @Operation
        @SuppressWarnings("unchecked")
        public boolean open() {
            Object before = waiter.getAndSet(Unit.INSTANCE);
            if (before instanceof Continuation<?> suspended) {
                ((Continuation<Object>) suspended).resumeWith(Unit.INSTANCE);
            }
            return before != Unit.INSTANCE;
        }
    }

    public static class LockingGate extends Gate {
        @Override
        @Operation
        public synchronized Object pass(Continuation<? super Unit> caller) {
            return waiter.get() == null ? Unit.INSTANCE : super.pass(caller);
        }
    }

    public static class CancellableGate extends Gate {
        @Override
        @Operation(cancellable = true)
        public Object pass(Continuation<? super Unit> caller) {
            return super.pass(caller);
        }
    }

    @Test
    void suspendingAndResumingCostNoProgressButALockInASuspendFunctionDoes() {
        verified(Heddle.test(Gate.class)
                .scenario(new Scenario().thread(Call.of("pass")).thread(Call.of("open")))
                .stepBound(1));
        violated(
                Heddle.test(LockingGate.class)
                        .scenario(new Scenario().thread(Call.of("pass")).thread(Call.of("pass")))
                        .require(Property.OBSTRUCTION_FREEDOM),
                "Not obstruction-free");
    }

    @Test
    void aSuspensionThatCannotBeCancelledIsAGap() {
        passed(
                Heddle.test(CancellableGate.class)
                        .scenario(new Scenario().thread(Call.of("pass")))
                        .scenario(new Scenario().thread(Call.of("pass")).thread(Call.of("open"))),
                "no call of pass ever gave up");
    }

    @Test
    void aWaitThatOnlyGivingUpEndsIsAGapUntilItIsDeclaredBlocking() {
        ObjectCheck<Semaphore> check = Heddle.test(() -> new Semaphore(1))
                .voidOperation("acquire", semaphore -> semaphore.acquire())
                .operation("free", Semaphore::availablePermits)
                .interruptible("acquire")
                .scenario(new Scenario().thread(ACQUIRE).thread(Call.of("free"), ACQUIRE));
        passed(check, "declare it blocking");
        verified(check.blocking("acquire"));
    }

    public static class CancelsAMethod {
        @Operation(cancellable = true)
        public void run() {}
    }

    public static class InterruptsASuspendFunction extends Gate {
        @Override
        @Operation(interruptible = true)
        public Object pass(Continuation<? super Unit> caller) {
            return super.pass(caller);
        }
    }

    @Test
    void eachKindOfOperationHasItsOwnWayToGiveUp() {
        refused(() -> Heddle.test(CancelsAMethod.class), "interruptible = true");
        refused(() -> Heddle.test(InterruptsASuspendFunction.class), "cancellable = true");
    }

    @Test
    void stressInterruptsAndCancelsToo() {
        Scenario after = new Scenario().thread(ACQUIRE).thread(RELEASE).after(TRY);
        passed(MeetingsTest.stressed(permits(Flaw.NONE).interruptible("acquire").scenario(after), false));
        for (ObjectCheck<?> check : List.of(
                permits(Flaw.KEEPS_ITS_CLAIM).interruptible("acquire").scenario(after),
                permits(Flaw.IGNORES_INTERRUPTS).interruptible("acquire").scenario(new Scenario().thread(ACQUIRE)),
                Heddle.test(Quitters.CancelledPromptly.class).scenario(after))) {
            Result result = MeetingsTest.stressed(check, true).run();
            assertThat(result.verdict()).as(result.report()).isEqualTo(Verdict.VIOLATED);
        }
    }

    @Test
    void theManualsExampleHolds() {
        Heddle.test(() -> new Semaphore(0))
                .voidOperation("acquire", semaphore -> semaphore.acquire())
                .voidOperation("release", semaphore -> semaphore.release())
                .operation("tryAcquire", semaphore -> semaphore.tryAcquire())
                .interruptible("acquire")
                .scenarios(10)
                .verify();
    }
}
