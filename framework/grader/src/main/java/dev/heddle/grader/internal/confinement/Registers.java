package dev.heddle.grader.internal.confinement;

import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Who reads and writes each cell, over all the schedules of one search. A register is a cell that is written, and that
 * more than one thread uses.
 */
final class Registers {
    /** Threads are bits. */
    static final class Use {
        int users;
        int writers;
        String firstWrite = "";

        boolean isRegister() {
            return writers != 0 && Integer.bitCount(users) > 1;
        }
    }

    private final NavigableMap<Integer, Use> cells = new TreeMap<>();
    private int count;

    int count() {
        return count;
    }

    boolean isNews(int cell, int thread, boolean writes) {
        Use use = cells.get(cell);
        return use == null || ((writes ? use.writers : use.users) & 1 << thread) == 0;
    }

    /** Takes the place of a write, or null for a read. */
    Use note(int cell, int thread, @Nullable String write) {
        Use use = cells.computeIfAbsent(cell, unused -> new Use());
        boolean counted = use.isRegister();
        use.users |= 1 << thread;
        if (write != null) {
            use.firstWrite = use.writers == 0 ? write : use.firstWrite;
            use.writers |= 1 << thread;
        }
        count += use.isRegister() && !counted ? 1 : 0;
        return use;
    }

    /** These addresses will be used again, for other objects. */
    void forgetFrom(int address) {
        while (!cells.isEmpty() && cells.lastKey() >= address) {
            count -= cells.pollLastEntry().getValue().isRegister() ? 1 : 0;
        }
    }
}
