package dev.heddle.internal.description.annotations;

import dev.heddle.MisuseException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads Lincheck's objects by their fields, whose names have outlasted their packages and their getters. */
final class LincheckObjects {
    private LincheckObjects() {}

    /** The fields that are not null, by name. */
    static Map<String, Object> fieldsOf(Object object) {
        Map<String, Object> values = new TreeMap<>();
        for (Class<?> at = object.getClass(); at != null; at = at.getSuperclass()) {
            for (Field field : isLinchecks(at) ? at.getDeclaredFields() : new Field[0]) {
                Object value = Modifier.isStatic(field.getModifiers()) ? null : read(field, object);
                if (value != null) {
                    values.put(field.getName(), value);
                }
            }
        }
        return values;
    }

    static boolean isLinchecks(Class<?> type) {
        return type.getName().startsWith("org.jetbrains.lincheck.")
                || type.getName().startsWith("org.jetbrains.kotlinx.lincheck.");
    }

    static <T> T field(Object object, String name, Class<T> type) {
        Object value = fieldsOf(object).get(name);
        if (!type.isInstance(value)) {
            throw unreadable(object.getClass().getSimpleName() + " has no " + name);
        }
        return type.cast(value);
    }

    /** A Kotlin function from a name to a boolean. */
    static Predicate<String> predicate(Object function) {
        try {
            Method invoke = Class.forName(
                            "kotlin.jvm.functions.Function1",
                            false,
                            function.getClass().getClassLoader())
                    .getMethod("invoke", Object.class);
            return name -> holds(invoke, function, name);
        } catch (ReflectiveOperationException e) {
            throw unreadable(e.toString());
        }
    }

    private static boolean holds(Method invoke, Object function, String name) {
        try {
            return Boolean.TRUE.equals(invoke.invoke(function, name));
        } catch (InvocationTargetException e) {
            // Lincheck 2 loads the class that it is asked about, and neither a lambda nor a dotted name can be loaded.
            if (e.getCause() instanceof ClassNotFoundException || e.getCause() instanceof NoClassDefFoundError) {
                return false;
            }
            throw new MisuseException(
                    "The predicate of a guarantee threw " + e.getCause() + " for " + name + ". Let it return false");
        } catch (IllegalAccessException e) {
            throw unreadable(e.toString());
        }
    }

    private static @Nullable Object read(Field field, Object object) {
        try {
            field.setAccessible(true);
            return field.get(object);
        } catch (IllegalAccessException | RuntimeException e) {
            throw unreadable(e.toString());
        }
    }

    static MisuseException unreadable(String cause) {
        return new MisuseException("The options of this release of Lincheck cannot be read (" + cause
                + "). Use Lincheck 2.34 to 3.7, or set the options with Heddle's own methods");
    }
}
