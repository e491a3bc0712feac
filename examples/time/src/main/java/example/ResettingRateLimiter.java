package example;

import java.time.Clock;
import java.util.concurrent.atomic.AtomicInteger;

/** Wrong: two callers that both see a new second both reset the count. Nothing shows while the clock stands still. */
public class ResettingRateLimiter {
    private final Clock clock = Clock.systemUTC();
    private final AtomicInteger used = new AtomicInteger();
    private volatile long window = clock.millis() / 1000;

    public boolean tryAcquire() {
        long second = clock.millis() / 1000;
        if (second != window) {
            window = second;
            used.set(0);
        }
        return used.incrementAndGet() <= 2;
    }
}
