package dev.heddle.testsuites.internal.contracts;

import dev.heddle.LockCheck;
import dev.heddle.ObjectCheck;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.Settings;
import java.lang.reflect.Constructor;

/** Wraps descriptions that the suites build. The constructors of checks are not public, since users need none. */
final class Checks {
    private Checks() {}

    static ObjectCheck<Object> of(ObjectTest test) {
        return construct(ObjectCheck.class, test);
    }

    static LockCheck<Object> of(LockTest test) {
        return construct(LockCheck.class, test);
    }

    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // A check of Object fits any subject.
    private static <C> C construct(Class<?> type, Object test) {
        try {
            Constructor<?> constructor = type.getDeclaredConstructor(test.getClass(), Settings.class);
            constructor.setAccessible(true);
            return (C) constructor.newInstance(test, new Settings());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(type + " has lost its constructor", e);
        }
    }
}
