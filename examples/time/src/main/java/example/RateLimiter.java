package example;

import java.time.Clock;
import java.util.concurrent.atomic.AtomicReference;

/** Lets two callers through in each second. The window and its count change together. */
public class RateLimiter {
    private record Window(long second, int used) {}

    private final Clock clock = Clock.systemUTC();
    private final AtomicReference<Window> window = new AtomicReference<>(new Window(0, 0));

    public boolean tryAcquire() {
        while (true) {
            Window seen = window.get();
            long second = clock.millis() / 1000;
            int used = seen.second() == second ? seen.used() : 0;
            if (used == 2) {
                return false;
            }
            if (window.compareAndSet(seen, new Window(second, used + 1))) {
                return true;
            }
        }
    }
}
