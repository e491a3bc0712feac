package dev.heddle.vm.internal.standins;

import org.jspecify.annotations.Nullable;

/** Unboxes, and widens as a call through reflection would. Generated adapters call these. */
final class Unboxing {
    private Unboxing() {}

    static boolean booleanValue(Object box) {
        return (Boolean) box;
    }

    static char charValue(Object box) {
        return (Character) box;
    }

    static byte byteValue(Object box) {
        return (Byte) box;
    }

    static short shortValue(Object box) {
        return box instanceof Byte small ? small.byteValue() : ((Short) box).shortValue();
    }

    static int intValue(Object box) {
        return box instanceof Integer exact
                ? exact.intValue()
                : box instanceof Character letter ? letter.charValue() : shortValue(box);
    }

    static long longValue(Object box) {
        return box instanceof Long exact ? exact.longValue() : intValue(box);
    }

    static float floatValue(Object box) {
        return box instanceof Float exact ? exact.floatValue() : (float) longValue(box);
    }

    static double doubleValue(Object box) {
        return box instanceof Double exact
                ? exact.doubleValue()
                : box instanceof Float single ? single.doubleValue() : (double) longValue(box);
    }

    /** Whether a value can be passed for a parameter of a type. */
    static boolean fits(@Nullable Object value, Class<?> type) {
        if (value == null || !type.isPrimitive()) {
            return value == null ? !type.isPrimitive() : type.isInstance(value);
        }
        if (type == boolean.class || type == char.class) {
            return type == boolean.class ? value instanceof Boolean : value instanceof Character;
        }
        Class<?>[] boxes = {Byte.class, Short.class, Integer.class, Long.class, Float.class, Double.class};
        Class<?>[] primitives = {byte.class, short.class, int.class, long.class, float.class, double.class};
        Class<?> box = value instanceof Character ? Integer.class : value.getClass();
        boolean widens = false;
        for (int i = 0; i < boxes.length; i++) {
            widens |= box == boxes[i];
            if (type == primitives[i]) {
                return widens;
            }
        }
        return false;
    }
}
