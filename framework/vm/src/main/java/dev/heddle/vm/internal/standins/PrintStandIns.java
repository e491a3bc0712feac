package dev.heddle.vm.internal.standins;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A {@code PrintStream} of the host's. It writes nothing, but makes the text, and holds its lock where the real one does. */
@SuppressWarnings("ReturnValueIgnored") // The text is made only for what making it does.
public final class PrintStandIns {
    private PrintStandIns() {}

    static void print(Object stream, String method, @Nullable Object[] arguments) {
        String.valueOf(arguments[0]);
        takeTurn(stream);
    }

    static void format(Object stream, String method, Object[] arguments) {
        synchronized (stream) {
            String.format((String) arguments[0], (Object[]) arguments[1]);
        }
    }

    static void formatIn(Object stream, String method, Object[] arguments) {
        synchronized (stream) {
            String.format((Locale) arguments[0], (String) arguments[1], (Object[]) arguments[2]);
        }
    }

    static void write(Object stream, String method, @Nullable Object[] arguments) {
        takeTurn(stream);
    }

    static void printStackTrace(Throwable exception) {
        synchronized (System.err) {
            exception.toString();
        }
    }

    /** Taking a lock and leaving it shows only if some thread holds it for longer. */
    static void takeTurn(Object lock) {
        if (Intrinsics.usesOutputLocks()) {
            synchronized (lock) {
                Thread.onSpinWait();
            }
        }
    }
}
