package dev.heddle.lincheck;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.Scenario;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.history.Call;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import kotlin.Unit;
import kotlin.coroutines.Continuation;
import kotlin.coroutines.intrinsics.IntrinsicsKt;
import kotlinx.coroutines.DelayKt;
import kotlinx.coroutines.channels.BufferOverflow;
import kotlinx.coroutines.channels.Channel;
import kotlinx.coroutines.channels.ChannelKt;
import org.jetbrains.lincheck.datastructures.Operation;
import org.junit.jupiter.api.Test;

/** Suspend functions as Kotlin compiles them: with a continuation as their last parameter. */
class SuspendTest {
    private static final Scenario SEND_AND_RECEIVE =
            new Scenario().thread(new Call("send", List.of(1))).thread(new Call("receive", List.of()));

    public static class Permits {
        final Queue<Continuation<? super Unit>> waiters = new ArrayDeque<>();
        int free;

        @Operation(cancellableOnSuspension = false)
        public synchronized Object acquire(Continuation<? super Unit> continuation) {
            if (free > 0) {
                free--;
                return Unit.INSTANCE;
            }
            return enqueue(continuation);
        }

        synchronized Object enqueue(Continuation<? super Unit> continuation) {
            waiters.add(IntrinsicsKt.intercepted(continuation));
            return IntrinsicsKt.getCOROUTINE_SUSPENDED();
        }

        @Operation
        public synchronized void release() {
            if (waiters.isEmpty()) {
                free++;
            } else {
                waiters.remove().resumeWith(Unit.INSTANCE);
            }
        }
    }

    public static class LosesWakeUp extends Permits {
        @Override
        @SuppressWarnings("UnsynchronizedOverridesSynchronized") // That is the defect.
        public Object acquire(Continuation<? super Unit> continuation) {
            synchronized (this) {
                if (free > 0) {
                    free--;
                    return Unit.INSTANCE;
                }
            }
            return enqueue(continuation);
        }
    }

    /** It does so one call at a time too, so Lincheck's own verifier takes that as right. */
    public static class KeepsItsClaim {
        private final AtomicInteger claims = new AtomicInteger();

        @Operation
        public Object acquire(Continuation<? super Unit> continuation) {
            claims.incrementAndGet();
            return DelayKt.awaitCancellation(continuation);
        }

        @Operation
        public int claims() {
            return claims.get();
        }
    }

    public static class Buffered {
        final Channel<Integer> channel = ChannelKt.Channel(capacity(), BufferOverflow.SUSPEND, null);

        int capacity() {
            return 1;
        }

        @Operation
        public Object send(int value, Continuation<? super Unit> continuation) {
            return channel.send(value, continuation);
        }

        @Operation
        public Object receive(Continuation<? super Integer> continuation) {
            return channel.receive(continuation);
        }
    }

    public static class Unbuffered extends Buffered {
        @Override
        int capacity() {
            return 0;
        }
    }

    @Test
    void suspensionIsBlocking() {
        Result right = Heddle.test(Permits.class).scenarios(20).run();
        assertThat(right.verdict()).as(right.report()).isEqualTo(Verdict.PASSED);
        assertThat(right.report()).contains("Not complete: no operation has a result");
        assertThat(right.warnings()).isEmpty();
        assertThat(Heddle.test(LosesWakeUp.class).scenarios(20).run().report()).contains("Deadlock", "acquire()");
    }

    @Test
    void aSpecificationMaySuspendToo() {
        assertThat(Heddle.test(Permits.class)
                        .against(LosesWakeUp.class)
                        .scenarios(10)
                        .run()
                        .verdict())
                .isEqualTo(Verdict.VERIFIED);
    }

    @Test
    void lincheckCancelsWhenItIsAskedToAndHeddleJudgesTheLoss() {

        Result result = Heddle.test(KeepsItsClaim.class)
                .scenario(new Scenario().thread(Call.of("acquire"), Call.of("claims")))
                .maxStates(10)
                .strategy(Strategy.LINCHECK)
                .run();
        assertThat(result.verdict()).as(result.report()).isEqualTo(Verdict.VIOLATED);
        assertThat(result.report()).contains("CancellationException");
    }

    @Test
    void channelsAreCancelledUnderBothModelCheckers() {

        Result own = Heddle.test(Unbuffered.class)
                .scenario(SEND_AND_RECEIVE)
                .maxStates(2000)
                .run();
        assertThat(own.verdict().holds()).as(own.report()).isTrue();
        assertThat(own.report()).contains("CancellationException");
        Result sampled = Heddle.test(Unbuffered.class)
                .scenario(SEND_AND_RECEIVE)
                .maxStates(50)
                .strategy(Strategy.LINCHECK)
                .run();
        assertThat(sampled.verdict()).as(sampled.report()).isEqualTo(Verdict.PASSED);
        assertThat(sampled.report()).doesNotContain("ever gave up");
    }

    @Test
    void lincheckSaysThatItInterruptsNothing() {
        Result result = Heddle.test(() -> new Semaphore(2))
                .operation("acquire", semaphore -> semaphore.tryAcquire(0, TimeUnit.SECONDS))
                .interruptible("acquire")
                .scenario(new Scenario().thread(Call.of("acquire")).thread(Call.of("acquire")))
                .maxStates(10)
                .strategy(Strategy.LINCHECK)
                .run();
        assertThat(result.report()).containsIgnoringWhitespaces("no call of acquire was interrupted");
    }

    @Test
    void lincheckFindsTheLostWakeUpToo() {
        Result result = Heddle.test(LosesWakeUp.class)
                .scenario(new Scenario().thread(new Call("acquire", List.of())).thread(new Call("release", List.of())))
                .strategy(Strategy.LINCHECK)
                .run();
        assertThat(result.verdict()).as(result.report()).isEqualTo(Verdict.VIOLATED);
    }
}
