package subjects;

import java.util.concurrent.atomic.AtomicInteger;

/** Two processes can give way to each other for ever. */
public class PoliteLock {
    private final AtomicInteger contenders = new AtomicInteger();

    public void lock() {
        while (contenders.incrementAndGet() != 1) {
            contenders.decrementAndGet();
        }
    }

    public void unlock() {
        contenders.decrementAndGet();
    }
}
