package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.standins.WorldState;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** The exceptions that futures have caught from the guest's tasks, and have yet to hand to anyone. They are part of the state. */
public final class UnreadFailures {
    /** A periodic task could otherwise make the states endless. */
    private static final int MOST_KEPT = 8;

    private static final int MOST_CAUSES = 8;

    private final BytecodeMachine machine;
    private final Heap heap;
    private @Nullable VmField field;

    UnreadFailures(BytecodeMachine machine) {
        this.machine = machine;
        this.heap = machine.heap;
    }

    /** A method has caught an exception, which may have come out of code other than the JDK's. */
    void noteCaught(int exception, VmMethod catcher, boolean leftOtherCode) {
        if (catcher.owner.origin == Origin.USER) {
            noteRead(exception);
        } else if (leftOtherCode && isFuture(catcher.owner)) {
            noteRead(exception);
            List<Integer> unread = all();
            if (unread.size() < MOST_KEPT) {
                unread.add(exception);
                store(unread);
            }
        }
    }

    private static boolean isFuture(VmClass type) {
        return type.isSubtypeOf(Future.class) || type.name.endsWith(".InterruptibleTask");
    }

    /** The guest has learned of an exception, and so of its causes. */
    public void noteRead(int exception) {
        List<Integer> unread = all();
        boolean changed = false;
        for (int at = exception, depth = 0; !unread.isEmpty() && at != 0 && depth < MOST_CAUSES; depth++) {
            changed |= unread.remove(Integer.valueOf(at));
            at = machine.exceptions.causeOf(at);
        }
        if (changed) {
            store(unread);
        }
    }

    /** Oldest first. */
    public List<Integer> all() {
        List<Integer> unread = new ArrayList<>();
        int array = field == null ? 0 : heap.readReference(heap.imports.statics(field.owner), field.slot);
        for (int i = 0; array != 0 && i < heap.length(array); i++) {
            unread.add(heap.readReference(array, Heap.FIRST_ELEMENT + i));
        }
        return unread;
    }

    private void store(List<Integer> unread) {
        int array = unread.isEmpty() ? 0 : machine.values.newArray(Object[].class, unread.size());
        for (int i = 0; i < unread.size(); i++) {
            heap.writeReference(array, Heap.FIRST_ELEMENT + i, Slots.reference(unread.get(i)));
        }
        field = field != null
                ? field
                : heap.program.classOf(WorldState.class).statics().field("unread");
        heap.writeReference(heap.imports.statics(field.owner), field.slot, Slots.reference(array));
    }
}
