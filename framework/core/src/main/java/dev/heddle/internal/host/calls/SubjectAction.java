package dev.heddle.internal.host.calls;

import org.jspecify.annotations.Nullable;

/** Something that a thread does to the object under test. */
public interface SubjectAction {
    /** Returns the result, or a {@link Threw}. */
    @Nullable
    Object run(Object subject);
}
