package dev.heddle.internal.description.kotlin.guest;

import java.util.ArrayDeque;
import java.util.Queue;
import kotlin.ResultKt;
import kotlin.coroutines.AbstractCoroutineContextElement;
import kotlin.coroutines.Continuation;
import kotlin.coroutines.ContinuationInterceptor;
import kotlin.coroutines.CoroutineContext;

/**
 * The continuation and the dispatcher of one call. Whoever resumes the call only leaves word of it, and the calling
 * thread runs the rest, so that a call's steps all belong to its own thread.
 */
final class Suspension extends AbstractCoroutineContextElement
        implements ContinuationInterceptor, Continuation<Object> {
    private record Resumption(Continuation<?> continuation, Object result) {}

    private final Queue<Resumption> resumptions = new ArrayDeque<>(1);

    Suspension() {
        super(ContinuationInterceptor.Key);
    }

    /** Runs the call's resumed parts, until one ends it. */
    Object await() throws InterruptedException {
        Resumption next = take();
        while (next.continuation() != this) {
            next.continuation().resumeWith(next.result());
            next = take();
        }
        ResultKt.throwOnFailure(next.result());
        return next.result();
    }

    private synchronized Resumption take() throws InterruptedException {
        while (resumptions.isEmpty()) {
            wait();
        }
        return resumptions.remove();
    }

    private synchronized void post(Continuation<?> continuation, Object result) {
        resumptions.add(new Resumption(continuation, result));
        notifyAll();
    }

    @Override
    public CoroutineContext getContext() {
        return this;
    }

    @Override
    public void resumeWith(Object result) {
        post(this, result);
    }

    @Override
    public <T> Continuation<T> interceptContinuation(Continuation<? super T> continuation) {
        return new Continuation<>() {
            @Override
            public CoroutineContext getContext() {
                return continuation.getContext();
            }

            @Override
            public void resumeWith(Object result) {
                post(continuation, result);
            }
        };
    }

    @Override
    public void releaseInterceptedContinuation(Continuation<?> continuation) {
        // An intercepted continuation holds nothing to release.
    }
}
