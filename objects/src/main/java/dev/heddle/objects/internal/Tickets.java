package dev.heddle.objects.internal;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;

/** Ticket arithmetic of the bakery family. */
public final class Tickets {
    /** The label of a process that is not competing, in the locks that mark this by infinity. */
    public static final long INFINITY = Long.MAX_VALUE;

    private Tickets() {}

    public static AtomicLongArray filled(int processes, long ticket) {
        long[] tickets = new long[processes];
        Arrays.fill(tickets, ticket);
        return new AtomicLongArray(tickets);
    }

    /** Reads each register once, in order, and returns the largest finite ticket, or 0 if there is none. */
    public static long max(AtomicLongArray tickets) {
        long max = 0;
        for (int k = 0; k < tickets.length(); k++) {
            long ticket = tickets.get(k);
            if (ticket != INFINITY && ticket > max) {
                max = ticket;
            }
        }
        return max;
    }

    /** Whether (a, i) comes before (b, j) in lexicographic order. */
    public static boolean precedes(long a, int i, long b, int j) {
        return a < b || (a == b && i < j);
    }
}
