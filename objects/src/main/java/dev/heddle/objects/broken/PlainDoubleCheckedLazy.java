package dev.heddle.objects.broken;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Double-checked locking on a plain field. It is right under sequential consistency.
 *
 * <p>Under Java's memory model a thread that skips the lock may get the value, and still read its fields as zero.
 *
 * @param <T> the type of the value
 */
public final class PlainDoubleCheckedLazy<T> implements Supplier<T> {
    private final Supplier<T> maker;
    private @Nullable T value;

    /** Takes what makes the value, which must not be null. */
    public PlainDoubleCheckedLazy(Supplier<T> maker) {
        this.maker = maker;
    }

    @SuppressWarnings("DoubleCheckedLocking") // That is the lesson.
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
