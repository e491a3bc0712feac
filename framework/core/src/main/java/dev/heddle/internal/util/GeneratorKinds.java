package dev.heddle.internal.util;

import org.jspecify.annotations.Nullable;

/** What a generator can say about its values, by which scenarios steer it. */
public final class GeneratorKinds {
    /** A generator of few values, which scenarios treat as keys to collide on. */
    public interface Bounded {}

    /** A generator whose draws must all differ within a scenario. */
    public interface Unique {}

    /**
     * A generator that can also give any value of some domain that the check has reason to try. If it is {@link Unique} too,
     * its values mostly differ, and do not have to.
     */
    public interface Open {
        /** The argument that a {@code Long} or a {@code String} stands for, or null if it is outside the domain. */
        @Nullable
        Object accept(Object literal);
    }

    /** A generator whose values exist only while a scenario runs. */
    public interface Deferred {}

    private GeneratorKinds() {}
}
