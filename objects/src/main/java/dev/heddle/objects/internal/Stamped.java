package dev.heddle.objects.internal;

/** A value, and its place in the order of writes. */
public record Stamped<T>(long stamp, T value) {
    public static <T> Stamped<T> first(T value) {
        return new Stamped<>(0, Checks.value(value));
    }

    /** Of two with the same stamp, the other. */
    public Stamped<T> orLater(Stamped<T> other) {
        return other.stamp >= stamp ? other : this;
    }

    public Stamped<T> next(T newValue) {
        return new Stamped<>(stamp + 1, newValue);
    }
}
