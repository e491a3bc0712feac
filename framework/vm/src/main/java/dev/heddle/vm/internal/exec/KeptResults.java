package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.standins.WorldState;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;

/** The results of calls that later calls take as arguments, by slot. They are part of the state. */
public final class KeptResults {
    private final BytecodeMachine machine;
    private final Heap heap;
    private @Nullable VmField field;
    private @Nullable VmMethod nothing;

    KeptResults(BytecodeMachine machine) {
        this.machine = machine;
        this.heap = machine.heap;
    }

    private int array() {
        return field == null ? 0 : heap.readReference(heap.imports.statics(field.owner), field.slot);
    }

    /** One more than the highest slot in use. */
    public int size() {
        return array() == 0 ? 0 : heap.length(array());
    }

    /** 0 for an empty slot. */
    public int get(int slot) {
        return slot < size() ? heap.readReference(array(), Heap.FIRST_ELEMENT + slot) : 0;
    }

    void put(int slot, int object) {
        int longer = machine.values.newArray(Object[].class, Math.max(size(), slot + 1));
        for (int i = 0; i < heap.length(longer); i++) {
            heap.writeReference(longer, Heap.FIRST_ELEMENT + i, Slots.reference(i == slot ? object : get(i)));
        }
        field = field != null
                ? field
                : heap.program.classOf(WorldState.class).statics().field("kept");
        heap.writeReference(heap.imports.statics(field.owner), field.slot, Slots.reference(longer));
    }

    /** What runs in place of a call whose argument is missing. It gives null, false or zero. */
    VmMethod nothing() {
        if (nothing == null) {
            nothing = heap.program.classOf(WorldState.class).generate("nothing", "()Ljava/lang/Object;", code -> {
                code.visitInsn(Opcodes.ACONST_NULL);
                code.visitInsn(Opcodes.ARETURN);
            });
        }
        return nothing;
    }
}
