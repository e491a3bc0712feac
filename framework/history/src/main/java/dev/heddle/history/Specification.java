package dev.heddle.history;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How an object behaves when its calls run one at a time. The first two methods are all that is needed.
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

    /**
     * The independent part of the object that a call touches, or null for the whole object. If every call of a history
     * has a key, each key is checked alone, which is far quicker.
     */
    default @Nullable Object key(Call call) {
        return null;
    }

    /**
     * Whether a call leaves unchanged every state in which it gives this result. Saying so only speeds up the search.
     *
     * @param result what the call returned, or {@link NoValue#INSTANCE}, which stands for any result
     */
    default boolean isReadOnly(Call call, @Nullable Object result) {
        return false;
    }

    /** Whether an observed value is acceptable where {@link #apply} gave {@code expected}. Exceptions never get here. */
    default boolean matches(Call call, @Nullable Object expected, @Nullable Object observed) {
        return Objects.equals(expected, observed);
    }
}
