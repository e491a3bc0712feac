package course;

import java.util.concurrent.atomic.AtomicIntegerArray;

/** Wrong: one pass can see a later update and miss an earlier one. */
public class HastySnapshot implements Snapshot {
    private final AtomicIntegerArray values;

    public HastySnapshot(int processes) {
        values = new AtomicIntegerArray(processes);
    }

    @Override
    public void update(int process, int value) {
        values.set(process, value);
    }

    @Override
    public int[] scan() {
        int[] view = new int[values.length()];
        for (int i = 0; i < view.length; i++) {
            view[i] = values.get(i);
        }
        return view;
    }
}
