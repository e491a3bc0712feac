package dev.heddle.vm.internal.standins;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@code Class} knows of an enum whose constants the host has never made. */
public final class EnumStandIns {
    private EnumStandIns() {}

    static Object @Nullable [] getEnumConstants(Class<?> type) throws ReflectiveOperationException {
        return type.isEnum() ? (Object[]) type.getMethod("values").invoke(null) : null;
    }

    static Object @Nullable [] getEnumConstantsShared(Class<?> type) throws ReflectiveOperationException {
        return getEnumConstants(type);
    }

    static Map<String, Object> enumConstantDirectory(Class<?> type) throws ReflectiveOperationException {
        Object[] constants = getEnumConstants(type);
        if (constants == null) {
            throw new IllegalArgumentException(type.getName() + " is not an enum class");
        }
        Map<String, Object> byName = new HashMap<>();
        for (Object constant : constants) {
            byName.put(((Enum<?>) constant).name(), constant);
        }
        return byName;
    }
}
