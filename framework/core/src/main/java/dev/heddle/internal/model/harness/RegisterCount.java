package dev.heddle.internal.model.harness;

import dev.heddle.internal.util.LongMap;
import dev.heddle.vm.internal.Footprint;
import dev.heddle.vm.internal.Machine;
import java.util.BitSet;
import java.util.OptionalInt;

/**
 * Counts the shared variables that a search touches. Constants do not count, and neither does a field or array whose
 * every cell one process keeps to itself.
 */
public final class RegisterCount {
    /** By cell: its location, above a bit for each process that uses it. */
    private final LongMap users = new LongMap();

    private boolean allocates;

    void note(Machine machine, int process) {
        Footprint last = machine.footprint();
        if (last.firstCell() == 0) {
            return;
        }
        if (!last.isFirstCellPinned()) {
            allocates = true;
            return;
        }
        long known = users.get(last.firstCell());
        if (known == LongMap.ABSENT || (known & 1L << process) == 0) {
            users.put(
                    last.firstCell(),
                    (known == LongMap.ABSENT ? (long) last.firstLocation() << 32 : known) | 1L << process);
        }
    }

    /** Empty if the variables are in nodes that come and go. */
    public OptionalInt count() {
        BitSet shared = new BitSet();
        for (long cell : users.values()) {
            if (Integer.bitCount((int) cell) > 1) {
                shared.set((int) (cell >>> 32));
            }
        }
        int count = 0;
        for (long cell : users.values()) {
            count += shared.get((int) (cell >>> 32)) ? 1 : 0;
        }
        return allocates ? OptionalInt.empty() : OptionalInt.of(count);
    }
}
