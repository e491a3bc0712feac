package subjects;

import dev.heddle.Operation;
import java.util.concurrent.locks.ReentrantLock;

/** Right, by a lock of the JDK. */
public class LockedCounter {
    private final ReentrantLock lock = new ReentrantLock();
    private int count;

    @Operation
    public int increment() {
        lock.lock();
        try {
            return ++count;
        } finally {
            lock.unlock();
        }
    }
}
