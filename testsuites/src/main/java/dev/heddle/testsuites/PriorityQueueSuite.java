package dev.heddle.testsuites;

import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;

/**
 * Checks a priority queue. It needs one of {@code offer}, {@code add}, {@code insert}, {@code enqueue}, {@code put} and
 * {@code push}, which takes an item that is its own priority, or an item and its priority. It also needs a method that
 * takes the least out, such as {@code removeMin}, {@code deleteMin} or {@code poll}, or the greatest, such as {@code
 * removeMax}. It uses {@code peek} if there is one.
 */
public abstract class PriorityQueueSuite extends ObjectSuite {
    protected PriorityQueueSuite() {
        super(Contract.PRIORITY_QUEUE);
    }

    /** Makes an empty queue. */
    protected abstract Object create() throws Exception;

    /** How many items a bounded queue holds. By default there is no bound. */
    protected int capacity() {
        return Candidate.UNBOUNDED;
    }

    /** How many priorities there are, counted from 0. By default any number will do. */
    protected int priorities() {
        return Candidate.UNBOUNDED;
    }

    @Override
    final Candidate candidate() {
        return Candidate.of(this::create).withCapacity(capacity()).withSize(priorities(), "The number of priorities");
    }
}
