package subjects;

import java.util.concurrent.atomic.AtomicBoolean;

/** One method for each way of failing that needs no specification. */
public class Faults {
    private final Object left = new Object();
    private final Object right = new Object();
    private final AtomicBoolean busy = new AtomicBoolean();
    private volatile int claimant;
    private int plain;

    public void leftThenRight() {
        synchronized (left) {
            synchronized (right) {
                claimant = 1;
            }
        }
    }

    public void rightThenLeft() {
        synchronized (right) {
            synchronized (left) {
                claimant = 2;
            }
        }
    }

    public void writePlainly() {
        plain = 1;
    }

    public boolean isUnwritten() {
        return plain == 0;
    }

    public void passSpinLock() {
        while (busy.getAndSet(true)) {
            Thread.onSpinWait();
        }
        busy.set(false);
    }

    /** Ends when run alone, but two callers can undo each other's claims for ever. */
    public void claim(int thread) {
        do {
            claimant = thread;
        } while (claimant != thread);
    }
}
