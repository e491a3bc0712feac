package subjects;

/** Its release takes a second lock, which an entering process can hold. */
public class SlowExitLock extends SpinLock {
    private final Faults turnstile = new Faults();

    @Override
    public void lock() {
        turnstile.passSpinLock();
        super.lock();
    }

    @Override
    public void unlock() {
        turnstile.passSpinLock();
        super.unlock();
    }
}
