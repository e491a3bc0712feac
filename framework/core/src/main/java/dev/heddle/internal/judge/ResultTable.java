package dev.heddle.internal.judge;

import dev.heddle.MisuseException;
import dev.heddle.history.NoValue;
import dev.heddle.history.Thrown;
import dev.heddle.history.internal.Values;
import dev.heddle.internal.scenario.PlannedCall;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Numbers the results of calls, from 1, so that equal results have equal numbers. */
public final class ResultTable {

    private final Map<@Nullable Object, Integer> numbers = new HashMap<>();
    /** By class, the numbers of the values whose hash codes may not agree with their {@code equals}. */
    private final Map<Class<?>, List<Integer>> others = new HashMap<>();

    private final List<@Nullable Object> values = new ArrayList<>();

    public int size() {
        return values.size();
    }

    public @Nullable Object get(int number) {
        return values.get(number - 1);
    }

    /** The number of a host value that a call gave. */
    @NotInlined
    public int numberOf(PlannedCall call, @Nullable Object result) {
        Object value = result instanceof Thrown
                        || result instanceof GaveUp
                        || !call.operation.body().isVoid()
                ? normalize(call, result)
                : NoValue.INSTANCE;
        Integer number = numbers.get(value);
        return number != null ? number : numberOfUnhashed(value);
    }

    /** A class may have {@code equals} without {@code hashCode}, so a value that holds one is sought among its like. */
    private int numberOfUnhashed(@Nullable Object value) {
        List<Integer> like = value == null || hashesWell(value)
                ? new ArrayList<>()
                : others.computeIfAbsent(value.getClass(), type -> new ArrayList<>());
        for (int number : like) {
            if (Objects.equals(get(number), value)) {
                return number;
            }
        }
        values.add(value);
        like.add(values.size());
        numbers.put(value, values.size());
        return values.size();
    }

    private static boolean hashesWell(@Nullable Object value) {
        if (value instanceof Collection<?> elements) {
            boolean all = true;
            for (Object element : elements) {
                all &= hashesWell(element);
            }
            return all;
        }
        if (value instanceof Map<?, ?> map) {
            return hashesWell(map.keySet()) && hashesWell(map.values());
        }
        if (value instanceof Optional<?> optional) {
            return hashesWell(optional.orElse(null));
        }
        return isPlain(value)
                || value instanceof Enum<?>
                || value instanceof Thrown
                || value instanceof Character
                || value instanceof Double;
    }

    /** Whether a value is null, text, a number or the like, and so compares by its content. */
    public static boolean isPlain(@Nullable Object value) {
        return value == null
                || value instanceof String
                || value instanceof Integer
                || value instanceof Boolean
                || value instanceof Long;
    }

    public static @Nullable Object normalize(PlannedCall call, @Nullable Object value) {
        try {
            return Values.normalize(value);
        } catch (RuntimeException e) {
            throw new MisuseException(call.operation.name() + " returns a value that cannot be compared (" + e
                    + "). Return a copy that no longer changes");
        }
    }
}
