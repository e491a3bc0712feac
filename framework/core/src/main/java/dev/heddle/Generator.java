package dev.heddle;

import org.jspecify.annotations.Nullable;

/** Makes the arguments for one parameter. The value must depend on the draw alone. See {@link Generators}. */
@FunctionalInterface
public interface Generator<T extends @Nullable Object> {
    T generate(Draw draw);
}
