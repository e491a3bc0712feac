package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.code.Ordering;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.heap.Heap;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** Finds the objects that a thread could see unfilled, if it reached them by a race. */
final class Publications {
    private final Heap heap;

    Publications(Heap heap) {
        this.heap = heap;
    }

    /**
     * Of the unshared objects that a root leads to, in order, those with a field that is neither final nor at its default. What
     * lies behind a final field is safe.
     *
     * @param withHolders whether to add those with a final reference, which hands on what the publisher knew
     */
    int[] of(int root, boolean withHolders) {
        Set<Integer> behindFinal = new HashSet<>();
        Set<Integer> all = new TreeSet<>();
        walk(root, all, behindFinal);
        int[] found = new int[all.size()];
        int count = 0;
        for (int object : all) {
            if (!behindFinal.contains(object) && isFilled(object, withHolders)) {
                found[count++] = object;
            }
        }
        return Arrays.copyOf(found, count);
    }

    private void walk(int root, Set<Integer> all, Set<Integer> behindFinal) {
        Deque<Integer> pending = new ArrayDeque<>(List.of(root));
        all.add(root);
        while (!pending.isEmpty()) {
            int object = pending.pop();
            VmClass type = heap.classOf(object);
            for (int i = 0; i < heap.referenceCount(object, type); i++) {
                int slot = Heap.referenceSlot(type, i);
                int target = heap.readReference(object, slot);
                boolean isSafe = behindFinal.contains(object)
                        || (!type.isArray() && type.fieldAt(slot).isFinal());
                if (target != 0 && !heap.isShared(target)) {
                    boolean isNew = all.add(target);
                    if ((isSafe && behindFinal.add(target)) || isNew) {
                        pending.push(target);
                    }
                }
            }
        }
    }

    private boolean isFilled(int object, boolean withHolders) {
        VmClass type = heap.classOf(object);
        boolean isFilled = false;
        for (int index = 0; index < heap.length(object) && !isFilled; index++) {
            isFilled = heap.read(object, Heap.FIRST_ELEMENT + index) != 0;
        }
        for (VmField field : type.fields) {
            boolean counts = field.owner.ordering == Ordering.OWN || field.owner.ordering == Ordering.CALLERS;
            isFilled |= counts
                    && heap.read(object, field.slot) != 0
                    && (!field.isFinal() || (withHolders && field.kind == 'L'));
        }
        return isFilled;
    }
}
