package dev.heddle.objects.synchronizers;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import java.util.concurrent.atomic.AtomicInteger;

/** A reusable barrier. The last to arrive resets the count and flips the sense, for which the others spin. */
public final class SenseReversingBarrier {
    private final int parties;
    private final AtomicInteger missing;
    private volatile boolean sense;

    /** Creates a barrier for exactly so many threads. */
    public SenseReversingBarrier(int parties) {
        this.parties = Checks.processCount(parties);
        missing = new AtomicInteger(parties);
    }

    /** Waits until all parties have arrived. */
    public void await() {
        boolean before = sense;
        if (missing.decrementAndGet() == 0) {
            missing.set(parties);
            sense = !before;
        }
        while (sense == before) {
            Spin.pause();
        }
    }
}
