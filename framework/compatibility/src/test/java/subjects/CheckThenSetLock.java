package subjects;

/** Excludes only if {@code acquire} is one step. */
public class CheckThenSetLock {
    private volatile boolean held;

    public void lock() {
        while (!acquire()) {
            Thread.onSpinWait();
        }
    }

    private boolean acquire() {
        if (held) {
            return false;
        }
        held = true;
        return true;
    }

    public void unlock() {
        held = false;
    }
}
