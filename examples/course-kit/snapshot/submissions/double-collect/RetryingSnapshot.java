package course;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Wrong: a scan retries until two collects agree, so busy updaters can hold it up for ever. */
public class RetryingSnapshot implements Snapshot {
    /** A new box for each update tells two updates of the same value apart. */
    private final AtomicReferenceArray<int[]> boxes;

    public RetryingSnapshot(int processes) {
        boxes = new AtomicReferenceArray<>(new int[processes][1]);
    }

    @Override
    public void update(int process, int value) {
        boxes.set(process, new int[] {value});
    }

    @Override
    public int[] scan() {
        while (true) {
            int[][] first = collect();
            if (Arrays.equals(first, collect())) {
                int[] values = new int[first.length];
                Arrays.setAll(values, i -> first[i][0]);
                return values;
            }
        }
    }

    private int[][] collect() {
        int[][] seen = new int[boxes.length()][];
        Arrays.setAll(seen, boxes::get);
        return seen;
    }
}
