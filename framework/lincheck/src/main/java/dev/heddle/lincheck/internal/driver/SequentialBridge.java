package dev.heddle.lincheck.internal.driver;

import java.util.function.Supplier;
import kotlin.coroutines.Continuation;
import org.jspecify.annotations.Nullable;

/** As {@link Bridge}, for the specification that Lincheck's own verifiers run. */
public final class SequentialBridge {
    static Supplier<Object> factory = Object::new;
    static Work[] table = {};

    private final Object subject = factory.get();

    public @Nullable Object call(int index) throws Throwable {
        return Bridge.unwrap(table[index].run(subject));
    }

    public @Nullable Object suspend(int index, Continuation<Object> continuation) throws Throwable {
        if (table[index] instanceof SuspendingWork work) {
            return work.start(subject, continuation);
        }
        return SuspendingWork.voidAsUnit(call(index));
    }
}
