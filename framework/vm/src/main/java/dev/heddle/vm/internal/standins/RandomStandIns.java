package dev.heddle.vm.internal.standins;

import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.random.RandomGenerator;
import java.util.random.RandomGeneratorFactory;

/**
 * Draws from an unseeded source. A small range is a choice between all its values; a wide one, between its two ends and
 * one value inside; an unbounded draw is a fixed value that differs from the others.
 */
public final class RandomStandIns {
    private static final int SMALL_RANGE = 8;

    /** The static methods that make sources, or draw from one. */
    public static final class Factories {
        private Factories() {}

        static RandomGenerator getDefault() {
            return new SplittableRandom();
        }

        static RandomGenerator of(String algorithm) {
            RandomGeneratorFactory.of(algorithm).name();
            return getDefault();
        }

        /** Version 4 and the standard variant. Code may count on no two being equal, but on nothing else. */
        static UUID randomUUID() {
            long bits = Intrinsics.uniqueBits();
            return new UUID((bits & ~0xF000L) | 0x4000L, (Long.reverse(bits) >>> 2) | Long.MIN_VALUE);
        }

        static int boundedNextInt(RandomGenerator source, int origin, int bound) {
            return origin < bound ? nextInt(source, origin, bound) : nextInt(source);
        }

        static long boundedNextLong(RandomGenerator source, long origin, long bound) {
            return origin < bound ? nextLong(source, origin, bound) : nextLong(source);
        }
    }

    private RandomStandIns() {}

    static void seedLate(Random source, long seed) {
        Intrinsics.adoptSeed(source, new AtomicLong());
        source.setSeed(seed);
    }

    static boolean nextBoolean(Object source) {
        return Intrinsics.choose(2) == 1;
    }

    static int nextInt(Object source) {
        return (int) Intrinsics.arbitraryBits(true);
    }

    static int nextInt(Object source, int bound) {
        return (int) nextLong(source, bound);
    }

    static int nextInt(Object source, int origin, int bound) {
        return (int) nextLong(source, origin, bound);
    }

    static long nextLong(Object source) {
        return Intrinsics.arbitraryBits(true);
    }

    static long nextLong(Object source, long bound) {
        if (bound <= 0) {
            throw new IllegalArgumentException("bound must be positive");
        }
        return nextLong(source, 0, bound);
    }

    static long nextLong(Object source, long origin, long bound) {
        if (origin >= bound) {
            throw new IllegalArgumentException("bound must be greater than origin");
        }
        long size = bound - origin;
        if (size > 0 && size <= SMALL_RANGE) {
            return origin + Intrinsics.choose((int) size);
        }
        int choice = Intrinsics.choose(3);
        return choice == 1
                ? origin
                : choice == 2 ? bound - 1 : origin + Long.remainderUnsigned(Intrinsics.arbitraryBits(false), size);
    }

    static double nextDouble(Object source) {
        return nextLong(source, 1L << 53) * 0x1.0p-53;
    }

    static double nextDouble(Object source, double bound) {
        return nextDouble(source, 0, bound);
    }

    static double nextDouble(Object source, double origin, double bound) {
        if (!(origin < bound)) {
            throw new IllegalArgumentException("bound must be greater than origin");
        }
        return Math.min(origin + nextDouble(source) * (bound - origin), Math.nextDown(bound));
    }

    static float nextFloat(Object source) {
        return nextLong(source, 1L << 24) * 0x1.0p-24f;
    }

    static float nextFloat(Object source, float bound) {
        return nextFloat(source, 0, bound);
    }

    static float nextFloat(Object source, float origin, float bound) {
        return Math.min((float) nextDouble(source, origin, bound), Math.nextDown(bound));
    }

    static double nextGaussian(Object source) {
        return nextDouble(source, -3, 3);
    }

    static double nextGaussian(Object source, double mean, double deviation) {
        return mean + deviation * nextGaussian(source);
    }

    static double nextExponential(Object source) {
        return nextDouble(source, 5);
    }

    static int next(Object source, int bits) {
        return nextInt(source) >>> (Integer.SIZE - bits);
    }

    static void nextBytes(Object source, byte[] bytes) {
        long bits = 0;
        for (int i = 0; i < bytes.length; i++) {
            bits = i % Long.BYTES == 0 ? nextLong(source) : bits >>> Byte.SIZE;
            bytes[i] = (byte) bits;
        }
    }
}
