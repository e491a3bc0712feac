package dev.heddle.history.internal;

import dev.heddle.history.Call;
import dev.heddle.history.NoValue;
import dev.heddle.history.Specification;
import dev.heddle.history.Thrown;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The one definition of when two results are the same. */
public final class Values {
    public static final int MAX_DEPTH = 100;

    private Values() {}

    /**
     * Returns a copy whose {@code equals}, {@code hashCode} and {@code toString} are canonical. An integral number
     * becomes the narrowest of Integer, Long and BigInteger; arrays and collections other than sets become lists; sets
     * and maps are ordered by their text. Other objects are returned as they are.
     */
    public static @Nullable Object normalize(@Nullable Object value) {
        return normalize(value, 0);
    }

    /** Whether a specification's result explains an observed one, which must already be normalized. */
    public static boolean matches(
            Specification<?> specification, Call call, @Nullable Object expected, @Nullable Object observed) {
        if (expected instanceof Thrown || observed instanceof Thrown) {
            return Objects.equals(expected, observed);
        }
        return observed == NoValue.INSTANCE || specification.matches(call, normalize(expected), observed);
    }

    private static @Nullable Object normalize(@Nullable Object value, int depth) {
        if (value == null || value instanceof Integer || value instanceof Boolean || value instanceof String) {
            return value;
        }
        if (value instanceof Number number) {
            return narrowest(number);
        }
        if (depth > MAX_DEPTH) {
            throw new IllegalArgumentException(
                    "A value contains itself or is nested more than " + MAX_DEPTH + " deep; use a flatter value");
        }
        if (value instanceof Collection<?> collection) {
            List<@Nullable Object> elements = normalizeEach(collection.toArray(), depth);
            if (value instanceof Set) {
                elements.sort(new ByText());
                return Collections.unmodifiableSet(new LinkedHashSet<>(elements));
            }
            return Collections.unmodifiableList(elements);
        }
        if (value.getClass().isArray()) {
            return Collections.unmodifiableList(normalizeEach(value, depth));
        }
        if (value instanceof Map<?, ?> map) {
            return normalizeMap(map, depth);
        }
        if (value instanceof Optional<?> optional) {
            return Optional.ofNullable(normalize(optional.orElse(null), depth + 1));
        }
        // A Kotlin lambda with no result returns this.
        return depth == 0 && value.getClass().getName().equals("kotlin.Unit") ? NoValue.INSTANCE : value;
    }

    private static Object narrowest(Number number) {
        boolean fitsLong = number instanceof Long
                || number instanceof Short
                || number instanceof Byte
                || (number instanceof BigInteger big && big.bitLength() < Long.SIZE);
        if (!fitsLong) {
            return number;
        }
        if (number.longValue() == number.intValue()) {
            return number.intValue();
        }
        return number.longValue();
    }

    private static List<@Nullable Object> normalizeEach(Object array, int depth) {
        int length = Array.getLength(array);
        List<@Nullable Object> elements = new ArrayList<>(length);
        for (int i = 0; i < length; i++) {
            elements.add(normalize(Array.get(array, i), depth + 1));
        }
        return elements;
    }

    private static Object normalizeMap(Map<?, ?> map, int depth) {
        Map<@Nullable Object, @Nullable Object> unordered = new LinkedHashMap<>();
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            unordered.put(normalize(entry.getKey(), depth + 1), normalize(entry.getValue(), depth + 1));
        }
        List<@Nullable Object> keys = new ArrayList<>(unordered.keySet());
        keys.sort(new ByText());
        Map<@Nullable Object, @Nullable Object> ordered = new LinkedHashMap<>();
        for (Object key : keys) {
            ordered.put(key, unordered.get(key));
        }
        return Collections.unmodifiableMap(ordered);
    }

    /** A class, because linking a lambda costs a cold JVM milliseconds. */
    private static final class ByText implements Comparator<@Nullable Object> {
        @Override
        public int compare(@Nullable Object left, @Nullable Object right) {
            return String.valueOf(left).compareTo(String.valueOf(right));
        }
    }
}
