package dev.heddle.lincheck.internal.driver;

import dev.heddle.internal.host.calls.Threw;
import java.util.List;
import java.util.function.Supplier;
import kotlin.coroutines.Continuation;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.lincheck.datastructures.Validate;
import org.jspecify.annotations.Nullable;

/**
 * The test class that Lincheck is given. Its actors pass an index into a table of the real calls. Lincheck constructs it,
 * so the table has to be static.
 */
public final class Bridge {
    static Supplier<Object> factory = Object::new;
    static Work[] table = {};
    static Work validation = subject -> null;

    private final Object subject = factory.get();
    private final Work[] works = table;

    static Actor actor(int index, boolean blocking) {
        try {
            return new Actor(Bridge.class.getMethod("call", int.class), List.of(index), false, blocking);
        } catch (NoSuchMethodException e) {
            throw new LinkageError("Bridge has lost a method", e);
        }
    }

    static Actor suspendingActor(int index, boolean cancelled, boolean promptly) {
        try {
            return new Actor(
                    Bridge.class.getMethod("suspend", int.class, Continuation.class),
                    List.of(index),
                    cancelled,
                    false,
                    false,
                    cancelled && promptly,
                    true);
        } catch (NoSuchMethodException e) {
            throw new LinkageError("Bridge has lost a method", e);
        }
    }

    static @Nullable Object unwrap(@Nullable Object result) throws Throwable {
        if (result instanceof Threw threw) {
            throw threw.exception();
        }
        return result;
    }

    public @Nullable Object call(int index) throws Throwable {
        return unwrap(works[index].run(subject));
    }

    public @Nullable Object suspend(int index, Continuation<Object> continuation) throws Throwable {
        return ((SuspendingWork) works[index]).start(subject, continuation);
    }

    @Validate
    public void validate() throws Throwable {
        unwrap(validation.run(subject));
    }
}
