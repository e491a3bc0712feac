package dev.heddle.vm.internal;

/** A 128-bit hash of a sequence of longs, in two lanes that mix differently. */
public final class Hasher {
    private static final long FIRST = 0x9E3779B97F4A7C15L;
    private static final long SECOND = 0xC2B2AE3D27D4EB4FL;

    private long high;
    private long low;

    public void reset(long highSeed, long lowSeed) {
        high = highSeed;
        low = lowSeed;
    }

    public void add(long value) {
        add(value, value);
    }

    /** Adds another 128-bit hash, one half to each lane. */
    public void add(long highValue, long lowValue) {
        long mixed = (high ^ highValue) * FIRST + SECOND;
        high = mixed ^ (mixed >>> 29);
        low = Long.rotateLeft((low + lowValue) * SECOND + FIRST, 31);
    }

    public long high() {
        return scramble(high);
    }

    public long low() {
        return scramble(low);
    }

    /** A bijection in which every bit of the input reaches every bit of the output. */
    public static long scramble(long value) {
        long mixed = (value ^ (value >>> 32)) * 0xD6E8FEB86659FD93L;
        mixed = (mixed ^ (mixed >>> 32)) * 0xD6E8FEB86659FD93L;
        return mixed ^ (mixed >>> 32);
    }

    /** The high lane's term for one cell, in a hash that is a sum over cells. */
    public static long highTerm(int cell, long value) {
        return scramble(value ^ (cell * FIRST));
    }

    public static long lowTerm(int cell, long value) {
        return scramble(value + cell * SECOND + FIRST);
    }
}
