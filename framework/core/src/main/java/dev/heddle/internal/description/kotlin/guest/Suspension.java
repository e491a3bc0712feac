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

    Suspension() {
        super(ContinuationInterceptor.Key);
    }

    /** Runs the call's resumed parts, until one ends it. */
    final @Nullable Object await() throws InterruptedException {
        Mailbox.Letter last = mailbox.start;
        boolean wasInterrupted = false;
        while (true) {
            Mailbox.Letter next = mailbox.after(last, isPrompt());
            if (next == null) {
                if (wasInterrupted || !cancel()) {
                    throw new InterruptedException();
                }
                wasInterrupted = true;
            } else if (next.work != null) {
                next.work.run();
                last = next;
            } else {
                ResultKt.throwOnFailure(next.outcome);
                return next.outcome;
            }
        }
    }

    boolean isPrompt() {
        return false;
    }

    /** Returns false if the call cannot be cancelled. */
    boolean cancel() {
        return false;
    }

    @Override
    public CoroutineContext getContext() {
        return this;
    }

    @Override
    public final void resumeWith(Object result) {
        mailbox.post(new Mailbox.Letter(null, result));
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
