package dev.heddle.vm.internal.code;

import org.jspecify.annotations.Nullable;

/**
 * How a value sits in a 64-bit stack slot or heap cell.
 *
 * <p>Booleans, bytes, shorts, chars, ints and the bits of floats are sign-extended ints. A reference is its address
 * under a tag, and null is 0. A long or double fills one slot; on a stack the next holds {@link #WIDE}. So a stack can
 * be read from the top with no table of types.
 */
public final class Slots {
    public static final long WIDE = 2L << 32;
    private static final long REFERENCE = 1L << 32;

    private Slots() {}

    public static long reference(int address) {
        return address == 0 ? 0 : REFERENCE | (address & 0xFFFFFFFFL);
    }

    /** Only meaningful for a slot that is not a long or double. */
    public static boolean isReference(long slot) {
        return slot >>> 32 == 1;
    }

    public static long of(boolean value) {
        return value ? 1 : 0;
    }

    public static long of(float value) {
        return Float.floatToRawIntBits(value);
    }

    public static long of(double value) {
        return Double.doubleToRawLongBits(value);
    }

    public static float toFloat(long slot) {
        return Float.intBitsToFloat((int) slot);
    }

    public static double toDouble(long slot) {
        return Double.longBitsToDouble(slot);
    }

    /** Cuts a value down to what a field of the kind holds. */
    public static long narrow(long value, char kind) {
        return switch (kind) {
            case 'Z' -> value & 1;
            case 'B' -> (byte) value;
            case 'C' -> (char) value;
            case 'S' -> (short) value;
            case 'I', 'F' -> (int) value;
            default -> value;
        };
    }

    /** A widening primitive conversion. */
    public static long widen(long value, char from, char to) {
        if (from == to) {
            return value;
        }
        if (to == 'D') {
            return of(from == 'F' ? (double) toFloat(value) : (double) value);
        }
        return to == 'F' ? of((float) value) : value;
    }

    /** The slot for a host's boxed primitive. */
    public static long unbox(@Nullable Object box) {
        if (box instanceof Boolean value) {
            return of(value.booleanValue());
        } else if (box instanceof Character value) {
            return value;
        } else if (box instanceof Float value) {
            return of(value.floatValue());
        } else if (box instanceof Double value) {
            return of(value.doubleValue());
        }
        return box == null ? 0 : ((Number) box).longValue();
    }

    /** The host's box for a primitive slot. */
    public static Object box(long slot, char kind) {
        return switch (kind) {
            case 'Z' -> Boolean.valueOf(slot != 0);
            case 'B' -> Byte.valueOf((byte) slot);
            case 'C' -> Character.valueOf((char) slot);
            case 'S' -> Short.valueOf((short) slot);
            case 'I' -> Integer.valueOf((int) slot);
            case 'F' -> Float.valueOf(toFloat(slot));
            case 'D' -> Double.valueOf(toDouble(slot));
            default -> Long.valueOf(slot);
        };
    }
}
