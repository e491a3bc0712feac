package dev.heddle.lincheck.internal.driver;

import org.jspecify.annotations.Nullable;

/** What one of Lincheck's actors does with the subject. */
interface Work {
    /** Returns a result, or a {@link dev.heddle.internal.host.calls.Threw}. */
    @Nullable
    Object run(Object subject);
}
