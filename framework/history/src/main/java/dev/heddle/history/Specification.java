package dev.heddle.history;

import org.jspecify.annotations.Nullable;

/**
 * How an object behaves when its calls run one at a time.
 *
 * @param <S> the object's state: immutable, with {@code equals} and {@code hashCode}
 */
public interface Specification<S> {
    S initialState();

    /**
     * Runs a call in a state.
     *
     * @return the outcome, or null if the call blocks in this state
     * @throws IllegalArgumentException if the specification has no such operation; the message lists those it has
     */
    @Nullable
    Outcome<S> apply(S state, Call call);
}
