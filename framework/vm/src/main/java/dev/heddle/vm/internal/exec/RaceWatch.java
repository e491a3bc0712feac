package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.AccessMode;
import dev.heddle.vm.internal.Frame;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds data races by happens-before: a conflicting record that the thread does not know, where either access is a plain one. */
final class RaceWatch {
    boolean hasRaced;
    String description = "";

    private final BytecodeMachine machine;
    private final WeakMemory memory;

    RaceWatch(BytecodeMachine machine, WeakMemory memory) {
        this.machine = machine;
        this.memory = memory;
    }

    void check(int object, int slot, boolean writes, AccessMode mode, boolean isRecorded) {
        int self = machine.current().index;
        long known = memory.views.of(self, Views.KNOWN);
        boolean canRace = mode == AccessMode.PLAIN && machine.modes.isToBlame();
        for (MemoryRecord record : memory.views.records) {
            boolean conflicts = record.isOf(MemoryRecord.Kind.WRITE, object, slot)
                    || (writes && record.isOf(MemoryRecord.Kind.READ, object, slot))
                    || (record.publishes(object) && machine.heap.read(object, slot) != 0);
            if ((record.bit & known) == 0 && conflicts && (canRace || record.canRace)) {
                report(record, object, slot, writes);
            } else if ((record.bit & known) == 0 && canRace && record.kind == MemoryRecord.Kind.LOST) {
                memory.noteLost();
            }
        }
        if (!writes && isRecorded) {
            recordRead(object, slot, mode);
        }
    }

    private void recordRead(int object, int slot, AccessMode mode) {
        Views views = memory.edit();
        for (MemoryRecord record : List.copyOf(views.records)) {
            if (record.isOf(MemoryRecord.Kind.READ, object, slot) && record.thread == machine.current().index) {
                views.drop(record, 0);
            }
        }
        MemoryRecord record = memory.newRecord(MemoryRecord.Kind.READ);
        record.object = object;
        record.slot = slot;
        describe(record, mode, "reads");
    }

    /** Fills in what a later race would have to say of a record. */
    void describe(MemoryRecord record, @Nullable AccessMode mode, String verb) {
        record.canRace = !memory.isWeak && mode == AccessMode.PLAIN && machine.modes.isToBlame();
        record.origin = machine.tracer == null ? "" : clause(verb.contains(" ") ? verb : verb + " it");
    }

    private String clause(String what) {
        List<Frame> stack = machine.stackOfCurrent();
        return machine.threadObjects.nameOf(machine.current().self()) + " " + what
                + (stack.isEmpty() ? "" : " at " + stack.get(0));
    }

    private void report(MemoryRecord earlier, int object, int slot, boolean writes) {
        hasRaced = true;
        Trace tracer = machine.tracer;
        if (tracer != null) {
            description = "Nothing orders two accesses to " + tracer.nameOf(object, slot) + ": " + earlier.origin
                    + ", and " + clause(writes ? "writes it" : "reads it") + ".";
        }
    }
}
