package dev.heddle.testsuites;

import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;

/**
 * Checks a synchronous queue, or a channel with no buffer. It needs {@code put}, {@code send}, {@code transfer} or {@code
 * enqueue}, and {@code take}, {@code receive} or {@code dequeue}. It uses {@code offer}, {@code poll} and their timed forms if
 * there are any.
 */
public abstract class SynchronousQueueSuite extends ObjectSuite {
    protected SynchronousQueueSuite() {
        super(Contract.SYNCHRONOUS_QUEUE);
    }

    protected abstract Object create() throws Exception;

    @Override
    final Candidate candidate() {
        return Candidate.of(this::create);
    }
}
