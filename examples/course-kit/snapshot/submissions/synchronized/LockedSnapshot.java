package course;

/** Wrong: it is linearizable, but a synchronized block is against the rules. */
public class LockedSnapshot implements Snapshot {
    private final int[] values;

    public LockedSnapshot(int processes) {
        values = new int[processes];
    }

    @Override
    public void update(int process, int value) {
        synchronized (values) {
            values[process] = value;
        }
    }

    @Override
    public int[] scan() {
        synchronized (values) {
            return values.clone();
        }
    }
}
