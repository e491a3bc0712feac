package subjects;

/** Throws at its third release, so two processes need a second round to break it. */
public class WearingLock extends SpinLock {
    private int releases;

    @Override
    public void unlock() {
        wear();
        super.unlock();
    }

    private void wear() {
        if (++releases == 3) {
            throw new AssertionError("Worn out");
        }
    }
}
