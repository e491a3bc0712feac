package subjects;

/** Peterson's lock, which lets a third process in. */
public class TwoProcessLock {
    private volatile boolean evenWants;
    private volatile boolean oddWants;
    private volatile int victim;

    public void lock(int process) {
        int side = process % 2;
        doorway(side);
        while ((side == 0 ? oddWants : evenWants) && victim == side) {
            Thread.onSpinWait();
        }
    }

    public void unlock(int process) {
        want(process % 2, false);
    }

    private void doorway(int side) {
        want(side, true);
        victim = side;
    }

    private void want(int side, boolean wants) {
        if (side == 0) {
            evenWants = wants;
        } else {
            oddWants = wants;
        }
    }
}
