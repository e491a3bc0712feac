package dev.heddle.history;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How an object behaves whose calls can take effect together, as those of an exchanger do. A history is correct if its
 * calls can be ordered, each alone or in a meeting, so that every meeting falls at a moment when all its calls are under
 * way. {@link #apply} still says what a call does alone: it blocks if it needs a partner, or gives up if it has a time-out.
 */
public interface MeetingSpecification<S> extends Specification<S> {
    /** The most calls that one meeting can have, which is at least 2. */
    int parties();

    /**
     * Runs from 2 to {@link #parties()} calls together. Every order of them is offered, so it is enough to accept one.
     *
     * @return the meeting, or null if these calls cannot meet in this state
     */
    @Nullable
    Meeting<S> meet(S state, List<Call> calls);
}
