package dev.heddle.vm.internal.exec;

import org.jspecify.annotations.Nullable;

/** Thrown inside the machine to make the guest throw: a new exception of a JDK class, or an object that it has. */
public final class GuestException extends RuntimeException {
    private static final long serialVersionUID = 1;

    final Class<? extends Throwable> type;
    final int object;

    /** Whether it ends the call at once, past every handler. */
    final boolean fatal;

    public GuestException(Class<? extends Throwable> type, @Nullable String message) {
        super(message, null, false, false);
        this.type = type;
        this.object = 0;
        this.fatal = false;
    }

    public GuestException(int object) {
        this(object, false);
    }

    public GuestException(int object, boolean fatal) {
        super(null, null, false, false);
        this.type = Throwable.class;
        this.object = object;
        this.fatal = fatal;
    }

    public static GuestException nullPointer() {
        return new GuestException(NullPointerException.class, null);
    }

    public static GuestException outOfBounds(long index, int length) {
        return new GuestException(
                ArrayIndexOutOfBoundsException.class, "Index " + index + " out of bounds for length " + length);
    }

    public static GuestException badCast(String from, Class<?> to) {
        return new GuestException(
                ClassCastException.class, "class " + from + " cannot be cast to class " + to.getName());
    }
}
