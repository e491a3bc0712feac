package dev.heddle.objects.memory;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Double-checked locking: a value that is made once, when it is first wanted, and after that read with no lock.
 *
 * <p>The volatile write publishes all that making the value wrote, to each thread that reads the field.
 *
 * @param <T> the type of the value
 */
public final class DoubleCheckedLazy<T> implements Supplier<T> {
    private final Supplier<T> maker;
    private volatile @Nullable T value;

    /** Takes what makes the value, which must not be null. */
    public DoubleCheckedLazy(Supplier<T> maker) {
        this.maker = maker;
    }

    @Override
    public T get() {
        T seen = value;
        if (seen == null) {
            synchronized (this) {
                seen = value;
                if (seen == null) {
                    seen = maker.get();
                    value = seen;
                }
            }
        }
        return seen;
    }
}
