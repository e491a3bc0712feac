package course;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Right: each update leaves a scan behind, which a scanner borrows once it has seen that process move twice. */
public class HelpingSnapshot implements Snapshot {
    private static final class Entry {
        final int value;
        final int[] view;

        Entry(int value, int[] view) {
            this.value = value;
            this.view = view;
        }
    }

    private final AtomicReferenceArray<Entry> entries;

    public HelpingSnapshot(int processes) {
        Entry[] initial = new Entry[processes];
        Arrays.fill(initial, new Entry(0, new int[processes]));
        entries = new AtomicReferenceArray<>(initial);
    }

    @Override
    public void update(int process, int value) {
        entries.set(process, new Entry(value, scan()));
    }

    @Override
    public int[] scan() {
        boolean[] moved = new boolean[entries.length()];
        Entry[] seen = new Entry[moved.length];
        int[] values = new int[moved.length];
        boolean changed = true;
        while (changed) {
            changed = false;
            for (int i = 0; i < seen.length; i++) {
                Entry now = entries.get(i);
                if (now != seen[i]) {
                    if (moved[i]) {
                        return now.view.clone();
                    }
                    moved[i] = seen[i] != null;
                    seen[i] = now;
                    values[i] = now.value;
                    changed = true;
                }
            }
        }
        return values;
    }
}
