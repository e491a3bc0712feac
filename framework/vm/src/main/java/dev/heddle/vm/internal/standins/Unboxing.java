package dev.heddle.vm.internal.standins;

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
}
