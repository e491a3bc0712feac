package dev.heddle.verdicts;

import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Operation;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicBoolean;
import kotlin.Unit;
import kotlin.coroutines.Continuation;
import kotlin.coroutines.intrinsics.IntrinsicsKt;
import kotlinx.coroutines.CancellableContinuation;
import kotlinx.coroutines.CancellableContinuationImpl;

/** Semaphores whose waiting calls can give up, each right or with one flaw. */
final class Quitters {
    private Quitters() {}

    enum Flaw {
        NONE,
        /** It stays in the queue when it gives up. */
        KEEPS_ITS_CLAIM,
        /** It gives up although a permit has just been handed to it. */
        DROPS_A_GRANT,
        /** It looks for an interrupt after it has taken a free permit. */
        CHECKS_LATE,
        IGNORES_INTERRUPTS
    }

    static final class Permits {
        private final Flaw flaw;
        private int free;
        private final Queue<AtomicBoolean> grants = new ArrayDeque<>();

        Permits(Flaw flaw) {
            this.flaw = flaw;
        }

        synchronized void acquire() throws InterruptedException {
            if (tryAcquire()) {
                if (flaw == Flaw.CHECKS_LATE && Thread.interrupted()) {
                    throw new InterruptedException();
                }
                return;
            }
            AtomicBoolean grant = new AtomicBoolean();
            grants.add(grant);
            while (!grant.getPlain()) {
                try {
                    wait();
                } catch (InterruptedException e) {
                    if (flaw != Flaw.IGNORES_INTERRUPTS && (!grant.getPlain() || flaw == Flaw.DROPS_A_GRANT)) {
                        if (flaw != Flaw.KEEPS_ITS_CLAIM) {
                            grants.remove(grant);
                        }
                        throw e;
                    }
                }
            }
        }

        synchronized boolean tryAcquire() {
            boolean has = free > 0;
            free -= has ? 1 : 0;
            return has;
        }

        synchronized void release() {
            if (!grants.isEmpty()) {
                grants.remove().setPlain(true);
                notifyAll();
            } else {
                free++;
            }
        }
    }

    static ObjectCheck<Permits> permits(Flaw flaw) {
        return Heddle.test(() -> new Permits(flaw))
                .voidOperation("acquire", Permits::acquire)
                .operation("tryAcquire", Permits::tryAcquire)
                .voidOperation("release", Permits::release);
    }

    /** As Kotlin compiles a suspend function: with a continuation as its last parameter. */
    public static class SuspendingPermits {
        private static final int CANCELLABLE_MODE = 1;

        final Queue<CancellableContinuation<Unit>> waiters = new ArrayDeque<>();
        private int free;

        @Operation(cancellable = true)
        public Object acquire(Continuation<? super Unit> caller) {
            CancellableContinuationImpl<Unit> waiter =
                    new CancellableContinuationImpl<>(IntrinsicsKt.intercepted(caller), CANCELLABLE_MODE);
            synchronized (this) {
                if (tryAcquire()) {
                    return Unit.INSTANCE;
                }
                waiter.initCancellability();
                waiters.add(waiter);
            }
            return waiter.getResult();
        }

        @Operation
        public synchronized boolean tryAcquire() {
            boolean has = free > 0;
            free -= has ? 1 : 0;
            return has;
        }

        @Operation
        public synchronized void release() {
            while (!waiters.isEmpty()) {
                if (grant(waiters.remove())) {
                    return;
                }
            }
            free++;
        }

        boolean grant(CancellableContinuation<Unit> waiter) {
            Object token = waiter.tryResume(Unit.INSTANCE, null);
            if (token != null) {
                waiter.completeResume(token);
            }
            return token != null;
        }
    }

    public static class GrantsToTheCancelled extends SuspendingPermits {
        @Override
        boolean grant(CancellableContinuation<Unit> waiter) {
            if (waiter.isCancelled()) {
                return false;
            }
            super.grant(waiter);
            return true;
        }
    }

    /** Right as long as a call that has been resumed cannot be cancelled. */
    public static class CancelledPromptly extends SuspendingPermits {
        @Override
        @Operation(promptCancellation = true)
        public Object acquire(Continuation<? super Unit> caller) {
            return super.acquire(caller);
        }
    }

    /** A call that is cancelled after it was granted a permit releases it. */
    public static class ReturnsItsGrant extends CancelledPromptly {
        @Override
        boolean grant(CancellableContinuation<Unit> waiter) {
            Object token = waiter.tryResume(Unit.INSTANCE, null, cause -> {
                release();
                return Unit.INSTANCE;
            });
            if (token != null) {
                waiter.completeResume(token);
            }
            return token != null;
        }
    }
}
