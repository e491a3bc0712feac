package dev.heddle.vm.internal.inspect;

import dev.heddle.vm.internal.AccessMode;
import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Event;
import dev.heddle.vm.internal.Inspector;
import dev.heddle.vm.internal.TimeText;
import dev.heddle.vm.internal.exec.Access;
import dev.heddle.vm.internal.exec.BytecodeMachine;
import dev.heddle.vm.internal.exec.Trace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Records the events of one run, which must go straight on from the start of a search: no undo. */
final class Tracer implements Trace {
    /** When a trace is thinned, so many rounds of a loop stay. */
    private static final int ROUNDS_SHOWN = 2;

    /** A step with more events than this is thinned in any case. */
    private static final int MOST_IN_A_STEP = 500;

    final Names names;
    final List<Inspector.Replaced> replaced = new ArrayList<>();

    private final BytecodeMachine machine;
    private final List<Event> events = new ArrayList<>();

    /** An access is announced before it is made, so its event waits here for the value after. */
    private @Nullable Event open;

    private int openObject;
    private int openSlot;
    private int drained;
    private boolean thins;
    private final Map<List<Long>, Integer> visits = new HashMap<>();
    private long omitted;

    Tracer(BytecodeMachine machine) {
        this.machine = machine;
        this.names = new Names(machine);
    }

    /** Hands over the events since the last call. */
    List<Event> drain() {
        if (!thins) {
            thin(false);
        }
        List<Event> all = List.copyOf(events);
        events.clear();
        drained += all.size();
        return all;
    }

    void thin(boolean on) {
        thins = on;
        visits.clear();
        sayOmitted();
    }

    /** Ends the last event, and says whether the next is left out. */
    private boolean omitsNext() {
        flush();
        if ((thins || events.size() > MOST_IN_A_STEP)
                && visits.merge(machine.placeOfCurrent(), 1, Integer::sum) > ROUNDS_SHOWN) {
            omitted++;
            return true;
        }
        sayOmitted();
        return false;
    }

    private void sayOmitted() {
        if (omitted > 0) {
            String text = String.format(
                    Locale.ROOT, "... %,d more %s of this loop", omitted, omitted == 1 ? "step" : "steps");
            events.add(new Event(machine.current().index, Action.OMISSION, text, "", "", List.of()));
            omitted = 0;
        }
    }

    @Override
    public void reuse(int index, int ended) {
        flush();
        replaced.add(new Inspector.Replaced(index, machine.threadObjects.nameOf(ended), drained + events.size()));
    }

    @Override
    public void access(int object, int slot, int access) {
        if (omitsNext()) {
            return;
        }
        boolean writes = (access & Access.WRITE) != 0;
        Action action;
        if ((access & Access.COMPARE) != 0) {
            action = writes ? Action.COMPARE_AND_SET : Action.FAILED_COMPARE_AND_SET;
        } else {
            action = (access & Access.UPDATE) != 0 ? Action.UPDATE : writes ? Action.WRITE : Action.READ;
        }
        open = new Event(
                machine.current().index,
                action,
                names.variable(object, slot),
                names.valueAt(object, slot),
                "",
                machine.stackOfCurrent(),
                machine.memory == null ? null : machine.memory.mode);
        openObject = object;
        openSlot = slot;
    }

    @Override
    public void operation(Action action, int object) {
        if (!omitsNext()) {
            events.add(event(action, object == 0 ? "" : names.object(object), ""));
        }
    }

    @Override
    public void choice(String outcome) {
        if (!omitsNext()) {
            events.add(event(Action.CHOICE, outcome, ""));
        }
    }

    @Override
    public void time(Action action, long nanos, boolean isEarly) {
        if (!omitsNext()) {
            events.add(new Event(
                    machine.current().index,
                    action,
                    TimeText.of(nanos),
                    "",
                    isEarly ? Event.EARLY : "",
                    machine.stackOfCurrent()));
        }
    }

    @Override
    public void flush() {
        Event event = open;
        if (event != null) {
            open = null;
            String after = names.valueAt(openObject, openSlot);
            events.add(new Event(
                    event.thread(),
                    event.action(),
                    event.target(),
                    event.before(),
                    after,
                    event.stack(),
                    event.mode()));
        }
    }

    @Override
    public void lag(long value) {
        Event event = open;
        if (event != null) {
            open = null;
            String lagging = names.valueFor(openObject, openSlot, value);
            boolean reads = event.action() == Action.READ;
            events.add(new Event(
                    event.thread(),
                    reads ? Action.STALE_READ : Action.OVERTAKEN_WRITE,
                    event.target(),
                    reads ? lagging : event.before(),
                    reads ? event.before() : lagging,
                    event.stack(),
                    event.mode()));
        }
    }

    @Override
    public void fence(AccessMode kind) {
        if (!omitsNext()) {
            events.add(new Event(machine.current().index, Action.FENCE, "", "", "", machine.stackOfCurrent(), kind));
        }
    }

    @Override
    public String nameOf(int object, int slot) {
        return names.variable(object, slot);
    }

    @Override
    public String nameOf(int object) {
        return names.object(object);
    }

    private Event event(Action action, String target, String before) {
        return new Event(machine.current().index, action, target, before, "", machine.stackOfCurrent());
    }
}
