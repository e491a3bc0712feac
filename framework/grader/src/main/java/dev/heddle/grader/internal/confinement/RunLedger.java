package dev.heddle.grader.internal.confinement;

import dev.heddle.vm.internal.heap.Heap;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/**
 * Who has used each cell in the run that leads to the machine's state. It lies on the machine's heap, where no guest can
 * reach it, so an undo takes it back and a search does not take two runs that differ in it for one.
 */
final class RunLedger {
    private static final int MOST_CELLS = 4096;

    /** In place of one thread's number, which counts from 1. */
    private static final int SEVERAL = 0xFF;

    /** Who has used one cell, and who has written it: nobody, one thread, or several. */
    record Entry(int user, int writer) {
        Entry with(int thread, boolean writes) {
            return new Entry(joined(user, thread), writes ? joined(writer, thread) : writer);
        }

        private static int joined(int known, int thread) {
            return known == 0 || known == thread + 1 ? thread + 1 : SEVERAL;
        }

        boolean isRegister() {
            return writer != 0 && user == SEVERAL;
        }

        boolean hasTwoWriters() {
            return writer == SEVERAL;
        }
    }

    private final Heap heap;
    private final int[] blank = new int[MOST_CELLS];
    private final Map<Integer, Integer> slots = new HashMap<>();
    private int table;
    private int firstNewObject;

    RunLedger(Heap heap) {
        this.heap = heap;
    }

    void searchBegins() {
        table = heap.imports.addressOf(blank);
        firstNewObject = heap.top();
        slots.clear();
    }

    /** An object that a run makes has no lasting address, and entries for it would keep states from repeating. */
    boolean covers(int cell) {
        return table != 0 && cell < firstNewObject && (slots.size() < MOST_CELLS || slots.containsKey(cell));
    }

    Entry read(int cell) {
        Integer slot = slots.get(cell);
        int packed = slot == null ? 0 : (int) heap.read(table, slot);
        return new Entry(packed >> 8, packed & SEVERAL);
    }

    void write(int cell, Entry entry) {
        slots.putIfAbsent(cell, Heap.FIRST_ELEMENT + slots.size());
        heap.write(table, Objects.requireNonNull(slots.get(cell)), entry.user() << 8 | entry.writer());
    }
}
