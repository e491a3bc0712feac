package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import java.util.concurrent.atomic.AtomicInteger;

/** Waits for the count to be reset. It works once: in a second round a quick thread counts again before a slow one has looked. */
public final class CountingBarrier {
    private final int parties;
    private final AtomicInteger arrived = new AtomicInteger();

    /** Creates a barrier for exactly so many threads. */
    public CountingBarrier(int parties) {
        this.parties = Checks.processCount(parties);
    }

    /** Should wait until all parties have arrived. */
    public void await() {
        if (arrived.incrementAndGet() == parties) {
            arrived.set(0);
        }
        while (arrived.get() != 0) {
            Spin.pause();
        }
    }
}
