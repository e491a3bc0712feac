package dev.heddle.internal.description.kotlin.guest;

import kotlin.coroutines.Continuation;
import kotlin.coroutines.jvm.internal.ContinuationImpl;

/**
 * The frame of a caller that only passes the result on. A function that suspends in a tail call has no frame of its own, and
 * Kotlin sends a resumption through the dispatcher only if the continuation is a frame.
 */
final class CallerFrame extends ContinuationImpl {
    CallerFrame(Continuation<Object> completion) {
        super(completion);
    }

    @Override
    protected Object invokeSuspend(Object result) {
        return result;
    }
}
