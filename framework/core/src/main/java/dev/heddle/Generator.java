package dev.heddle;

import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Makes the arguments for one parameter. The value must depend on the draw alone. See {@link Generators}. */
@FunctionalInterface
public interface Generator<T extends @Nullable Object> {
    T generate(Draw draw);

    /** Gives what a function makes of this generator's values, as {@code ints(1, 3).map(id -> "user" + id)} does. */
    default <R extends @Nullable Object> Generator<R> map(Function<? super T, ? extends R> function) {
        return DerivedGenerators.map(this, function);
    }

    /** Gives only those of this generator's values that meet a condition. One of the first 10,000 must. */
    default Generator<T> filter(Predicate<? super T> condition) {
        return DerivedGenerators.filter(this, condition);
    }
}
