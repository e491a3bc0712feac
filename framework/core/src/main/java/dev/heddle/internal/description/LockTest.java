package dev.heddle.internal.description;

import dev.heddle.MisuseException;
import dev.heddle.internal.util.Lists;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A lock, and the processes that use it. */
public final class LockTest implements Cloneable {
    /** Takes the number of processes, or nothing. */
    public final Target factory;

    public int processes = 2;
    public int rounds = Settings.UNSET;
    public @Nullable String doorway;
    public List<InvariantDeclaration> invariants = List.of();

    /** A lock's two methods. Both take the process's index, or neither does. */
    public record Methods(Method lock, Method unlock) {}

    public LockTest(Target factory) {
        this.factory = factory;
    }

    public LockTest copy() {
        try {
            return (LockTest) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    public void addInvariant(String name, Target condition) {
        invariants = Lists.plus(invariants, new InvariantDeclaration(name, condition, true));
    }

    public List<Object> factoryArguments() {
        return factory.code().getParameterCount() == 0 ? List.of() : List.of(processes);
    }

    public static Methods methodsOf(Class<?> type) {
        for (Class<?>[] parameters : new Class<?>[][] {{int.class}, {}}) {
            Method lock = find(type, "lock", parameters);
            Method unlock = find(type, "unlock", parameters);
            if (lock != null && unlock != null) {
                return new Methods(lock, unlock);
            }
        }
        throw new MisuseException(type.getName()
                + " is no lock. Give it the instance methods lock() and unlock(), or lock(int) and unlock(int)");
    }

    private static @Nullable Method find(Class<?> type, String name, Class<?>[] parameters) {
        for (Method method : Members.methodsNamed(type, name)) {
            if (!Modifier.isPrivate(method.getModifiers())
                    && List.of(method.getParameterTypes()).equals(List.of(parameters))) {
                return method;
            }
        }
        return null;
    }
}
