package dev.heddle.testsuites;

import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;

/**
 * Checks a first-in, first-out queue. It needs one of {@code offer}, {@code enqueue}, {@code enq}, {@code add}, {@code
 * put} and {@code push}, and one of {@code poll}, {@code dequeue}, {@code deq}, {@code remove}, {@code take} and {@code
 * pop}. It uses {@code peek} if there is one.
 */
public abstract class QueueSuite extends ObjectSuite {
    protected QueueSuite() {
        super(Contract.QUEUE);
    }

    /** Makes an empty queue. */
    protected abstract Object create() throws Exception;

    /** How many elements a bounded queue holds. By default there is no bound. */
    protected int capacity() {
        return Candidate.UNBOUNDED;
    }

    @Override
    final Candidate candidate() {
        return Candidate.of(this::create).withCapacity(capacity());
    }
}
