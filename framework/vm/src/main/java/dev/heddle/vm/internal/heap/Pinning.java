package dev.heddle.vm.internal.heap;

import dev.heddle.vm.internal.code.VmClass;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Chooses the objects to pin before a search. Pinning is sound for any object, but one that becomes garbage then still
 * tells states apart. So it pins those that can never become garbage, and of the rest only what would make every
 * fingerprint slow.
 */
public final class Pinning {
    /** How many cells may float, nearest to the roots first. */
    private static final int FLOATING_BUDGET = 512;

    private static final int LONG_ARRAY = 32;

    private final Heap heap;
    private final BitSet seen = new BitSet();
    private final List<Integer> reached = new ArrayList<>();

    private Pinning(Heap heap) {
        this.heap = heap;
    }

    /**
     * Pins objects for a search.
     *
     * @param roots objects that live as long as the search
     * @param written the locations that some thread is known to write
     */
    public static void pin(Heap heap, List<Integer> roots, BitSet written) {
        new Pinning(heap).run(roots, written);
    }

    private void run(List<Integer> roots, BitSet written) {
        for (int root : roots) {
            reach(root);
        }
        for (int next = 0; next < reached.size(); next++) {
            int object = reached.get(next);
            heap.setFlag(object, Heap.PINNED);
            reachFrom(object, written);
        }
        int constant = reached.size();
        for (int cell : heap.anchors) {
            reach((int) heap.cells[heap.origin + cell]);
        }
        int floatingCells = 0;
        BitSet none = new BitSet();
        for (int next = 0; next < reached.size(); next++) {
            int object = reached.get(next);
            if (next >= constant) {
                int length = heap.length(object);
                if (length > LONG_ARRAY || floatingCells > FLOATING_BUDGET) {
                    heap.setFlag(object, Heap.PINNED);
                } else {
                    floatingCells += VmClass.FIRST_FIELD + heap.classOf(object).fields.length + length;
                }
            }
            reachFrom(object, none);
        }
        for (int object : reached) {
            if (heap.isPinned(object)) {
                anchorFloating(object);
            }
        }
        heap.advanceFrontier();
    }

    private void reachFrom(int object, BitSet skipped) {
        VmClass type = heap.classOf(object);
        for (int i = 0, count = heap.referenceCount(object, type); i < count; i++) {
            int slot = Heap.referenceSlot(type, i);
            if (!skipped.get(heap.locationOf(object, slot))) {
                reach(heap.readReference(object, slot));
            }
        }
    }

    private void reach(int object) {
        if (object > 0 && !seen.get(object)) {
            seen.set(object);
            reached.add(object);
        }
    }

    private void anchorFloating(int object) {
        VmClass type = heap.classOf(object);
        for (int i = 0, count = heap.referenceCount(object, type); i < count; i++) {
            int slot = Heap.referenceSlot(type, i);
            int target = heap.readReference(object, slot);
            if (target > 0 && !heap.isPinned(target)) {
                heap.anchor(object + slot);
            }
        }
    }
}
