package dev.heddle.history.internal.search;

import org.jspecify.annotations.Nullable;

/** The unfinished calls that an order has used, as a list that shares its tail with the orders it extends. */
final class Spent {
    final int call;
    final @Nullable Spent earlier;
    /** Bit {@code call % 64} of every call in the list: a quick test that is exact while there are at most 64. */
    final long signature;
    /** Whether this list is a tail of the one in the search's current order. */
    boolean current;

    Spent(int call, @Nullable Spent earlier) {
        this.call = call;
        this.earlier = earlier;
        this.signature = signatureOf(earlier) | (1L << call);
    }

    static long signatureOf(@Nullable Spent spent) {
        return spent == null ? 0 : spent.signature;
    }
}
