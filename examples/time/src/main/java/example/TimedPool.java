package example;

import java.util.concurrent.TimeUnit;

/** Counts the loans of one connection. A borrower waits for it for a tenth of a second. */
public class TimedPool {
    boolean lent;

    public synchronized boolean borrow() throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(100);
        while (lent) {
            long left = deadline - System.nanoTime();
            if (left <= 0) {
                return false;
            }
            TimeUnit.NANOSECONDS.timedWait(this, left);
        }
        lent = true;
        return true;
    }

    public synchronized void giveBack() {
        lent = false;
        notifyAll();
    }
}
