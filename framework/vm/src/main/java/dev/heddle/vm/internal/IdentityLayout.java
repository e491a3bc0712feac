package dev.heddle.vm.internal;

/**
 * A way to give out thread ids and identity hashes. Java promises nothing of them, and code that maps them to stripes or
 * orders by them behaves differently under each.
 */
public record IdentityLayout(int number) {
    /** Ids count up, so that {@code id % n} counts up from 0. */
    public static final IdentityLayout USUAL = new IdentityLayout(0);
    /** All ids, and all hashes, leave the same remainder when divided by a small number or a power of two. */
    public static final IdentityLayout COLLIDING = new IdentityLayout(1);
    /** The others scatter them. */
    public static final int COUNT = 8;

    private static final long FIRST_ID = 840;
    private static final long STRIDE = 1024L * 9 * 5 * 7;

    /** The id of a thread. Numbers count from 0; the main thread's is negative, and its id is the same in every layout. */
    public long threadId(int thread) {
        if (number == USUAL.number || thread < 0) {
            return FIRST_ID + thread;
        }
        return number == COLLIDING.number
                ? FIRST_ID + STRIDE * thread
                : ((long) (thread ^ number) << 20) + (Hasher.scramble((long) number << 32 | thread) >>> 44) + FIRST_ID;
    }

    /** The hash of the object that is asked after so many others. It is positive. */
    public int identityHash(long earlier) {
        if (number == COLLIDING.number) {
            return (int) (STRIDE * (earlier % (Integer.MAX_VALUE / STRIDE) + 1));
        }
        return (int) (Hasher.scramble(((long) number << 32) + earlier + 1) >>> 34) + 1;
    }
}
