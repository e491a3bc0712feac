package dev.heddle.testsuites.internal.catalogue;

/** The specification of the registers that no ready one covers. Its single writer is process 0. */
public final class SequentialRegister {
    private int value;

    /** A bit for each process that has loaded since the last write. */
    private int linked;

    public int read() {
        return value;
    }

    public void write(int next) {
        value = next;
        linked = 0;
    }

    public void write(int process, int next) {
        if (process != 0) {
            throw new IllegalArgumentException("Only process 0 may write");
        }
        write(next);
    }

    public boolean isSet() {
        return value == 1;
    }

    public boolean testAndSet() {
        boolean wasSet = isSet();
        write(1);
        return wasSet;
    }

    public void reset() {
        write(0);
    }

    public int doubleAndAdd(int term) {
        int old = value;
        write(2 * old + term);
        return old;
    }

    public int loadLinked(int process) {
        linked |= 1 << process;
        return value;
    }

    public boolean storeConditional(int process, int next) {
        boolean succeeds = (linked & 1 << process) != 0;
        if (succeeds) {
            write(next);
        }
        return succeeds;
    }
}
