package dev.heddle.testsuites.internal.catalogue;

import dev.heddle.objects.internal.Tickets;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLongArray;

/** Right locks whose waiting loops read in another order, or stay with a rival where the library's start again. */
final class ReorderedLocks {
    private ReorderedLocks() {}

    static final class ResumingFilter {
        private final AtomicIntegerArray levels;
        private final AtomicIntegerArray victims;

        ResumingFilter(int processes) {
            levels = new AtomicIntegerArray(processes);
            victims = new AtomicIntegerArray(processes);
        }

        void lock(int me) {
            for (int level = 1; level < levels.length(); level++) {
                doorway(me, level);
                for (int other = 0; other < levels.length(); other++) {
                    while (other != me && levels.get(other) >= level && victims.get(level) == me) {
                        Thread.onSpinWait();
                    }
                }
            }
        }

        private void doorway(int me, int level) {
            levels.set(me, level);
            victims.set(level, me);
        }

        void unlock(int me) {
            levels.set(me, 0);
        }
    }

    enum Lamport {
        FLAG_LABEL_FIRST,
        FLAG_RESUMING,
        FLAG_LABEL_FIRST_RESUMING,
        INFINITY_RESUMING
    }

    static final class LamportLock {
        private final Lamport variant;
        private final boolean infinity;
        private final AtomicIntegerArray want;
        private final AtomicLongArray label;

        LamportLock(int processes, Lamport variant) {
            this.variant = variant;
            infinity = variant == Lamport.INFINITY_RESUMING;
            want = new AtomicIntegerArray(processes);
            label = Tickets.filled(processes, infinity ? Tickets.INFINITY : 0);
        }

        void lock(int me) {
            long mine = doorway(me);
            int other = 0;
            while (other < want.length()) {
                if (other == me || !isAhead(other, mine, me)) {
                    other++;
                } else if (variant == Lamport.FLAG_LABEL_FIRST) {
                    other = 0;
                }
            }
        }

        private boolean isAhead(int other, long mine, int me) {
            if (infinity) {
                return want.get(other) == 1 || precedes(other, mine, me);
            }
            return variant == Lamport.FLAG_RESUMING
                    ? want.get(other) == 1 && precedes(other, mine, me)
                    : precedes(other, mine, me) && want.get(other) == 1;
        }

        private boolean precedes(int other, long mine, int me) {
            return Tickets.precedes(label.get(other), other, mine, me);
        }

        private long doorway(int me) {
            want.set(me, 1);
            long mine = Tickets.max(label) + 1;
            label.set(me, mine);
            if (infinity) {
                want.set(me, 0);
            }
            return mine;
        }

        void unlock(int me) {
            if (infinity) {
                label.set(me, Tickets.INFINITY);
            } else {
                want.set(me, 0);
            }
        }
    }
}
