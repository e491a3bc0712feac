package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.heap.Heap;
import java.lang.ref.Reference;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;

/** Says whether the collector would have to keep an object. */
public final class StrongReachability {
    private final Heap heap;
    private final VmField referent;
    private final BitSet seen = new BitSet();
    private final Deque<Integer> pending = new ArrayDeque<>();

    private StrongReachability(Heap heap) {
        this.heap = heap;
        referent = heap.program.classOf(Reference.class).field("referent");
    }

    /** Asked in the middle of a step. The host's objects count as held. */
    public static boolean holds(BytecodeMachine machine, int object) {
        if (object < 0) {
            return true;
        }
        StrongReachability walk = new StrongReachability(machine.heap);
        walk.reach(machine.subject());
        for (int index = 0; index < machine.threadCount(); index++) {
            InterpretedThread thread = machine.thread(index);
            if (thread != machine.current()) {
                thread.load();
            }
            thread.forEachReference(walk::reach);
        }
        for (int cell : machine.heap.writtenCells()) {
            long value = machine.heap.cell(cell);
            if (cell < 0 && Slots.isReference(value) && machine.heap.imports.holdsReference(cell)) {
                walk.reach((int) value);
            }
        }
        return walk.reaches(object);
    }

    private void reach(int object) {
        if (object > 0 && !seen.get(object)) {
            seen.set(object);
            pending.add(object);
        }
    }

    private boolean reaches(int wanted) {
        while (!pending.isEmpty() && !seen.get(wanted)) {
            int object = pending.remove();
            VmClass type = heap.classOf(object);
            for (int i = 0; i < heap.referenceCount(object, type); i++) {
                int slot = Heap.referenceSlot(type, i);
                if (heap.locationOf(object, slot) != referent.location) {
                    reach(heap.readReference(object, slot));
                }
            }
        }
        return seen.get(wanted);
    }
}
