package dev.heddle.internal.description.kotlin.guest;

import kotlin.ResultKt;
import kotlin.coroutines.AbstractCoroutineContextElement;
import kotlin.coroutines.Continuation;
import kotlin.coroutines.ContinuationInterceptor;
import kotlin.coroutines.CoroutineContext;
import org.jspecify.annotations.Nullable;

/**
 * The continuation and the dispatcher of one call. Whoever resumes the call only leaves word of it, and the calling
 * thread runs the rest, so that a call's steps all belong to its own thread.
 */
class Suspension extends AbstractCoroutineContextElement implements ContinuationInterceptor, Continuation<Object> {
    final Mailbox mailbox = new Mailbox();

    // Only the calling thread uses these.
    private boolean hasEnded;
    private @Nullable Object outcome;

    Suspension() {
        super(ContinuationInterceptor.Key);
    }

    /** Runs the call's resumed parts, until one ends it. */
    final @Nullable Object await() throws InterruptedException {
        while (!hasEnded) {
            Runnable next = mailbox.take(isPrompt());
            if (next != null) {
                next.run();
            } else {
                interrupted();
            }
        }
        ResultKt.throwOnFailure(outcome);
        return outcome;
    }

    boolean isPrompt() {
        return false;
    }

    void interrupted() throws InterruptedException {
        throw new InterruptedException();
    }

    @Override
    public CoroutineContext getContext() {
        return this;
    }

    @Override
    public final void resumeWith(Object result) {
        mailbox.post(() -> {
            outcome = result;
            hasEnded = true;
        });
    }

    @Override
    public final <T> Continuation<T> interceptContinuation(Continuation<? super T> continuation) {
        return new Continuation<>() {
            @Override
            public CoroutineContext getContext() {
                return continuation.getContext();
            }

            @Override
            public void resumeWith(Object result) {
                mailbox.post(() -> continuation.resumeWith(result));
            }
        };
    }

    @Override
    public final void releaseInterceptedContinuation(Continuation<?> continuation) {
        // An intercepted continuation holds nothing to release.
    }
}
