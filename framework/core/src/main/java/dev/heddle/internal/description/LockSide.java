package dev.heddle.internal.description;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The one side of a mutex, or either side of a read-write lock, and how a process leaves it.
 *
 * @param view the method that gives the object whose methods these are, as {@code readLock()} does; null for the lock itself
 * @param processAt where {@code release} takes the process's index, or {@link #NOWHERE}
 * @param nodeAt where it takes what the call that entered returned, or {@link #NOWHERE}
 */
public record LockSide(boolean reads, @Nullable Method view, Method release, int processAt, int nodeAt) {
    public static final int NOWHERE = -1;

    public boolean passesNode() {
        return nodeAt != NOWHERE;
    }

    public List<@Nullable Object> releaseArguments(int process, @Nullable Object node) {
        List<@Nullable Object> arguments = new ArrayList<>();
        for (int at = 0; at < release.getParameterCount(); at++) {
            arguments.add(at == processAt ? (Object) process : node);
        }
        return arguments;
    }

    /** One of the side's methods as reports name it, such as {@code readLock().unlock}. */
    public String nameOf(Method method) {
        return view == null ? method.getName() : view.getName() + "()." + method.getName();
    }
}
