package dev.heddle.vm.internal.inspect;

import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Event;
import dev.heddle.vm.internal.exec.Access;
import dev.heddle.vm.internal.exec.BytecodeMachine;
import dev.heddle.vm.internal.exec.Trace;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Records the events of one run, which must go straight on from the start of a search: no undo. */
final class Tracer implements Trace {
    final Names names;

    private final BytecodeMachine machine;
    private final List<Event> events = new ArrayList<>();

    /** An access is announced before it is made, so its event waits here for the value after. */
    private @Nullable Event open;

    private int openObject;
    private int openSlot;

    Tracer(BytecodeMachine machine) {
        this.machine = machine;
        this.names = new Names(machine);
    }

    /** Hands over the events since the last call. */
    List<Event> drain() {
        List<Event> drained = List.copyOf(events);
        events.clear();
        return drained;
    }

    @Override
    public void access(int object, int slot, int access) {
        flush();
        boolean writes = (access & Access.WRITE) != 0;
        Action action;
        if ((access & Access.COMPARE) != 0) {
            action = writes ? Action.COMPARE_AND_SET : Action.FAILED_COMPARE_AND_SET;
        } else {
            action = (access & Access.UPDATE) != 0 ? Action.UPDATE : writes ? Action.WRITE : Action.READ;
        }
        open = event(action, names.variable(object, slot), names.valueAt(object, slot));
        openObject = object;
        openSlot = slot;
    }

    @Override
    public void operation(Action action, int object) {
        flush();
        events.add(event(action, object == 0 ? "" : names.object(object), ""));
    }

    @Override
    public void choice(String outcome) {
        flush();
        events.add(event(Action.CHOICE, outcome, ""));
    }

    @Override
    public void flush() {
        Event event = open;
        if (event != null) {
            open = null;
            String after = names.valueAt(openObject, openSlot);
            events.add(new Event(event.thread(), event.action(), event.target(), event.before(), after, event.stack()));
        }
    }

    @Override
    public String nameOf(int object) {
        return names.object(object);
    }

    private Event event(Action action, String target, String before) {
        return new Event(machine.current().index, action, target, before, "", machine.stackOfCurrent());
    }
}
