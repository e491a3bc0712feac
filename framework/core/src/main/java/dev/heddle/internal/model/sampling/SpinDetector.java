package dev.heddle.internal.model.sampling;

import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Machine;

/** Tells when the thread that has the turn has come full circle, by Brent's algorithm. */
final class SpinDetector {
    enum Finding {
        NOTHING,
        /** The thread's own state has repeated, but the heap has not. */
        LOOP,
        /** The whole state has repeated. */
        SPIN
    }

    private static final int FIRST_WINDOW = 4;
    private static final int COMPARISONS = 8;

    /** Hashing a thread costs a step for each frame. */
    private static final int DEEPEST = 200;

    private final Machine machine;
    private long site;
    private long local;
    private long whole;
    private int comparisons;

    SpinDetector(Machine machine) {
        this.machine = machine;
    }

    /** Takes how many steps the thread has taken in a row. */
    Finding after(GuestThread thread, long turn) {
        if (turn < FIRST_WINDOW || thread.depth() > DEEPEST) {
            return Finding.NOTHING;
        }
        if (Long.bitCount(turn) == 1) {
            site = thread.site();
            local = machine.localState(thread);
            whole = 0;
            comparisons = COMPARISONS;
            return Finding.NOTHING;
        }
        if (comparisons == 0 || thread.site() != site) {
            return Finding.NOTHING;
        }
        comparisons--;
        if (machine.localState(thread) != local) {
            return Finding.NOTHING;
        }
        long before = whole;
        whole = machine.fingerprint().high();
        comparisons = before == 0 ? comparisons : 0;
        return before == 0 ? Finding.NOTHING : before == whole ? Finding.SPIN : Finding.LOOP;
    }
}
