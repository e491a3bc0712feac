package dev.heddle.benchmarks.mutation;

import java.lang.invoke.VarHandle;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;

/** Compare-and-set as a read and then a write. Mutants call these. */
@SuppressWarnings("ReferenceEquality") // As the real ones compare.
public final class SplitCas {
    private SplitCas() {}

    public static boolean compareAndSet(AtomicInteger cell, int expected, int value) {
        boolean matches = cell.get() == expected;
        if (matches) {
            cell.set(value);
        }
        return matches;
    }

    public static boolean compareAndSet(AtomicReference<Object> cell, Object expected, Object value) {
        boolean matches = cell.get() == expected;
        if (matches) {
            cell.set(value);
        }
        return matches;
    }

    public static boolean compareAndSet(VarHandle field, Object holder, Object expected, Object value) {
        boolean matches = (Object) field.getVolatile(holder) == expected;
        if (matches) {
            field.setVolatile(holder, value);
        }
        return matches;
    }
}
