package dev.heddle.internal.junit;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Makes a test's instance anew for each run, with the fields that JUnit and its extensions have filled in their own. */
final class InstanceRecipe {
    /** A field that has no annotation keeps what the constructor put there, if anything. */
    private record Injected(Field field, Object value, boolean isAnnotated) {}

    private final Object original;
    private final @Nullable Constructor<?> constructor;
    private final boolean isInner;
    private final Injected[] injected;

    /** If the original stays, each run on the machine starts from a copy of it. */
    InstanceRecipe(Object original, boolean stays) {
        this.original = original;
        constructor = stays ? null : constructorOf(original.getClass());
        isInner = isInner(original.getClass());
        List<Injected> found = new ArrayList<>();
        for (Class<?> type = original.getClass(); !stays && type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                boolean isAnnotated = field.getAnnotations().length > 0;
                if (!Modifier.isStatic(field.getModifiers())
                        && (isAnnotated
                                || !(Modifier.isFinal(field.getModifiers())
                                        || field.getType().isPrimitive()))
                        && field.trySetAccessible()) {
                    Object value = valueOf(field);
                    if (value != null) {
                        found.add(new Injected(field, value, isAnnotated));
                    }
                }
            }
        }
        injected = found.toArray(new Injected[0]);
    }

    /** The constructor that needs nothing from JUnit, if there is one. */
    static @Nullable Constructor<?> constructorOf(Class<?> type) {
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (constructor.getParameterCount() == (isInner(type) ? 1 : 0) && constructor.trySetAccessible()) {
                return constructor;
            }
        }
        return null;
    }

    private static boolean isInner(Class<?> type) {
        return type.isMemberClass() && !Modifier.isStatic(type.getModifiers());
    }

    private @Nullable Object valueOf(Field field) {
        try {
            return field.get(original);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    Object make(@Nullable Object outer) throws ReflectiveOperationException {
        if (constructor == null) {
            return original;
        }
        Object instance = isInner ? constructor.newInstance(outer) : constructor.newInstance();
        for (Injected each : injected) {
            if (each.isAnnotated || each.field.get(instance) == null) {
                each.field.set(instance, each.value);
            }
        }
        return instance;
    }
}
