package example;

/** Wrong: it takes a wait that ended early for a connection that is free, though another borrower may have been quicker. */
public class TrustingPool extends TimedPool {
    @Override
    public synchronized boolean borrow() throws InterruptedException {
        if (lent) {
            long start = System.currentTimeMillis();
            wait(100);
            if (lent && System.currentTimeMillis() - start >= 100) {
                return false;
            }
        }
        lent = true;
        return true;
    }
}
