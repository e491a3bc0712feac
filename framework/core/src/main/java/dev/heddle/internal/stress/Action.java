package dev.heddle.internal.stress;

import org.jspecify.annotations.Nullable;

/** Something that a thread does to the object under test. */
interface Action {
    /** Returns the result, or a {@link Threw}. */
    @Nullable
    Object run(Object subject);
}
