package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.AccessMode;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Java's memory model, by views. A cell holds its newest value, and each write leaves a record of the one that it replaced. A
 * read may go back over each record that its thread's view lacks; synchronisation hands views from thread to thread.
 *
 * <p>How many old values a location keeps is learned, from none, as its visibility is. So only what is really read stale adds states.
 */
public final class WeakMemory {
    /** A location's level: it has no records; records without values; or, at each level more, one more old value. */
    private static final int RECORDED = 1;

    private static final int HIGHEST_LEVEL = 4;
    private static final AccessMode[] MODES = AccessMode.values();
    private static final int FRAMES_OF_A_SLEEP = 4;
    private static final int MODE_BITS = 4;
    private static final int WRITES = 8;

    final boolean isWeak;
    final RaceWatch races;
    final CallOrder calls;
    Views views = new Views();

    /** Whether a mark holds the views. */
    boolean isShared;

    /** For a trace, the mode of the access that is being made. */
    public @Nullable AccessMode mode;

    private final BytecodeMachine machine;
    private final Heap heap;
    private final Publications publications;
    private boolean hasStaleValue;
    private long staleValue;
    private boolean isBehind;
    private @Nullable MemoryRecord overtaker;

    /** The cell of a release write whose value has yet to be stored, and so to be published; or 0. */
    private int releasingObject;

    private int releasingSlot;
    private boolean isOrdering;

    WeakMemory(BytecodeMachine machine, boolean isWeak) {
        this.machine = machine;
        this.heap = machine.heap;
        this.isWeak = isWeak;
        races = new RaceWatch(machine, this);
        calls = new CallOrder(machine, this, races);
        publications = new Publications(heap);
        heap.publisher = this::publish;
    }

    Views edit() {
        views = isShared ? views.copy() : views;
        isShared = false;
        return views;
    }

    private int self() {
        return machine.current().index;
    }

    private boolean isOff() {
        return machine.visibility.isSequential();
    }

    /** As {@link Visibility#admit}, for a shared object. */
    @NotInlined
    boolean admit(int object, int slot, int location, int access) {
        Visibility visibility = machine.visibility;
        mode = null;
        releasingObject = 0;
        if (isOff()) {
            return visibility.admitShared(object, slot, location, access);
        }
        AccessMode actual = machine.modes.of(location, access);
        boolean writes = (access & Access.WRITE) != 0;
        boolean onlyReads = !writes && (access & (Access.COMPARE | Access.UPDATE)) == 0;
        if (onlyReads) {
            noteReadOfNewObject(object, slot, location, actual);
        }
        if (!visibility.isVisible(object, location, access)) {
            endHoisting(actual);
            return visibility.admitShared(object, slot, location, access);
        }
        if (actual != null && actual != AccessMode.VOLATILE) {
            machine.locations.raise(location, RECORDED);
        }
        boolean mayLag = isWeak
                && actual != null
                && (access & Access.MAY_LAG) != 0
                && (access & (Access.COMPARE | Access.UPDATE)) == 0;
        int option = 0;
        if (actual != null && mayLag && machine.locations.levelOf(location) > (writes ? 0 : RECORDED)) {
            option = machine.waits.chooseAccess(
                    object, slot, slot << MODE_BITS | (writes ? WRITES : 0) | modeBits(actual));
        }
        mode = actual;
        if (option == Waits.STOP || !visibility.admitShared(object, slot, location, access)) {
            return false;
        }
        if (actual != null && !isWeak) {
            races.check(object, slot, writes, actual, machine.locations.levelOf(location) > 0);
        }
        if (actual != null && (!writes || (access & (Access.COMPARE | Access.UPDATE)) != 0)) {
            read(object, slot, location, actual, mayLag ? option : -1);
        }
        if (writes) {
            write(object, slot, location, actual, (access & (Access.COMPARE | Access.UPDATE)) != 0, option);
        }
        endHoisting(actual);
        return true;
    }

    @SuppressWarnings("EnumOrdinal") // A wait is packed into one register.
    private static int modeBits(AccessMode mode) {
        return mode.ordinal();
    }

    private void endHoisting(@Nullable AccessMode by) {
        if (by != null && by != AccessMode.PLAIN && views.has(self(), Views.HOISTS) && !isInSleep()) {
            edit().set(self(), Views.HOISTS, false);
        }
    }

    /** A sleep looks for an interrupt, but Java lets a compiler keep a plain field in a register across it. */
    private boolean isInSleep() {
        for (VmMethod method : machine.current().callers(FRAMES_OF_A_SLEEP)) {
            if (method.inJdk && method.name.startsWith("sleep")) {
                return true;
            }
        }
        return false;
    }

    /** A thread may have reached an object without knowing of the writes that filled it. */
    private void noteReadOfNewObject(int object, int slot, int location, @Nullable AccessMode by) {
        MemoryRecord publication = views.publicationOf(object);
        if (publication == null || (views.of(self(), Views.KNOWN) & publication.bit) != 0) {
            return;
        }
        VmField field = heap.program.fields[location];
        if (field != null && field.isFinal()) {
            if (field.kind == 'L' && isWeak) {
                edit().acquire(self(), publication.oldView);
            }
        } else if (by != null && heap.read(object, slot) != 0 && (bound(views, self(), by) & publication.bit) == 0) {
            machine.locations.noteUnguardedWrite(location);
            machine.locations.raise(location, RECORDED + 1);
        }
    }

    boolean lacksPublication(int object) {
        MemoryRecord publication = isOff() ? null : views.publicationOf(object);
        return publication != null && (views.of(self(), Views.KNOWN) & publication.bit) == 0;
    }

    private static long bound(Views in, int thread, AccessMode by) {
        return by == AccessMode.PLAIN
                ? in.of(thread, Views.KNOWN)
                : in.of(thread, Views.SEEN) | (by == AccessMode.VOLATILE ? in.global[Views.ORDER] : 0);
    }

    /** How many ways the access can go that a thread stands before. Takes what {@link #admit} packed. */
    int options(int thread, int object, int packed) {
        AccessMode by = MODES[packed & (WRITES - 1)];
        int slot = packed >>> MODE_BITS;
        List<MemoryRecord> writes = views.writesTo(object, slot);
        if ((packed & WRITES) != 0) {
            return 1 + placesBehind(thread, writes, by).size();
        }
        int back = reach(writes, bound(views, thread, by));
        return 1 + back + (mayReadDefault(thread, object, slot, by, writes, back) ? 1 : 0);
    }

    /** Over how many records a read can go back. */
    private static int reach(List<MemoryRecord> writes, long bound) {
        int back = 0;
        while (back < writes.size() && (writes.get(back).bit & bound) == 0 && writes.get(back).hasValue) {
            back++;
        }
        return back;
    }

    private boolean mayReadDefault(
            int thread, int object, int slot, AccessMode by, List<MemoryRecord> writes, int back) {
        MemoryRecord publication = back == writes.size() ? views.publicationOf(object) : null;
        return publication != null
                && (bound(views, thread, by) & publication.bit) == 0
                && (back == 0 ? heap.read(object, slot) : writes.get(back - 1).oldValue) != 0;
    }

    /** The writes that one by a thread can take effect just before, although they have run. */
    private List<MemoryRecord> placesBehind(int thread, List<MemoryRecord> writes, AccessMode by) {
        List<MemoryRecord> places = new ArrayList<>(0);
        long bound = views.all(thread) | (by == AccessMode.VOLATILE ? views.global[Views.ORDER] : 0);
        for (int at = 0; at < writes.size() && (writes.get(at).bit & bound) == 0; at++) {
            if (!writes.get(at).isUpdate) {
                places.add(writes.get(at));
            }
        }
        return places;
    }

    /** Takes which of its options the read takes, or -1 if it has only the newest value. */
    private void read(int object, int slot, int location, AccessMode by, int option) {
        int self = self();
        if (views.used == 0) {
            return;
        }
        List<MemoryRecord> writes = views.writesTo(object, slot);
        int back = 0;
        if (option >= 0) {
            long bound = bound(views, self, by);
            int reach = reach(writes, bound);
            if (reach < writes.size() && (writes.get(reach).bit & bound) == 0) {
                wantOlder(location);
            }
            noteIfLost(by, location);
            int last = machine.locations.levelOf(location) > RECORDED
                    ? reach + (mayReadDefault(self, object, slot, by, writes, reach) ? 1 : 0)
                    : 0;
            back = Math.min(
                    last,
                    by == AccessMode.PLAIN && views.has(self, Views.HOISTS) ? Math.max(0, last - option) : option);
        }
        boolean isDefault = back > writes.size();
        long carried = isDefault ? 0 : back == 0 ? views.head(object, slot) : writes.get(back - 1).oldView;
        long source = back < writes.size() ? writes.get(back).bit : 0;
        carried |= back == writes.size() && by.acquires()
                ? releasedBeforePublication(
                        object, location, back == 0 ? heap.read(object, slot) : writes.get(back - 1).oldValue)
                : 0;
        if (back > 0) {
            hasStaleValue = true;
            staleValue = isDefault ? 0 : writes.get(back - 1).oldValue;
            if (machine.tracer != null) {
                machine.tracer.lag(staleValue);
            }
        }
        Views changed = edit();
        changed.set(self, Views.HOISTS, (by == AccessMode.PLAIN && back > 0) || changed.has(self, Views.HOISTS));
        changed.add(self, Views.MET, source | carried);
        changed.add(self, Views.SEEN, by == AccessMode.PLAIN ? 0 : source);
        changed.acquire(self, by.acquires() ? carried : 0);
    }

    /**
     * What a volatile field's first value carries. It was written while the object was unshared, which leaves no record, so it is
     * taken to have been the last write before the publication.
     */
    private long releasedBeforePublication(int object, int location, long value) {
        VmField field = heap.program.fields[location];
        MemoryRecord publication =
                field != null && field.isVolatile() && value != 0 ? views.publicationOf(object) : null;
        if (publication == null || (views.of(self(), Views.KNOWN) & publication.bit) != 0) {
            return 0;
        }
        machine.assumptions
                .caveats()
                .addBound("taking the volatile fields of an object that is published by a race to be filled last");
        return publication.bit | publication.oldView;
    }

    private void wantOlder(int location) {
        int level = machine.locations.levelOf(location);
        if (level < HIGHEST_LEVEL) {
            machine.locations.raise(location, level + 1);
        } else {
            machine.assumptions.noteGapHere(
                    "old values",
                    "a read could have given a value more than " + (HIGHEST_LEVEL - RECORDED)
                            + " writes old, and older ones are not kept");
        }
    }

    private void noteIfLost(AccessMode by, int location) {
        MemoryRecord lost = views.first(MemoryRecord.Kind.LOST);
        if (lost != null
                && by != AccessMode.VOLATILE
                && (bound(views, self(), by) & lost.bit) == 0
                && machine.locations.levelOf(location) > 0) {
            noteLost();
        }
    }

    void noteLost() {
        machine.assumptions.noteGapHere(
                "lost records",
                "more than " + Long.SIZE
                        + " accesses were unknown to some thread at once, and the oldest were taken as known");
    }

    /** The value of a read that has just been admitted. */
    long load(int object, int slot) {
        boolean isStale = hasStaleValue;
        hasStaleValue = false;
        return isStale ? staleValue : heap.read(object, slot);
    }

    private void write(int object, int slot, int location, @Nullable AccessMode actual, boolean isUpdate, int option) {
        AccessMode by = actual == null ? AccessMode.PLAIN : actual;
        int self = self();
        int level = machine.locations.levelOf(location);
        Views changed = edit();
        MemoryRecord record = level == 0 ? null : newRecord(MemoryRecord.Kind.WRITE);
        List<MemoryRecord> places = option == 0 ? List.of() : placesBehind(self, changed.writesTo(object, slot), by);
        MemoryRecord next = option > 0 && option <= places.size() && record != null ? places.get(option - 1) : null;
        long before = next != null ? next.oldView : changed.head(object, slot);
        long carried = (by.releases() ? changed.all(self) : changed.of(self, Views.RELEASED))
                | (isUpdate || by == AccessMode.VOLATILE ? before : 0);
        changed.global[Views.ORDER] |= by == AccessMode.VOLATILE ? changed.all(self) : 0;
        if (record != null) {
            record.object = object;
            record.slot = slot;
            record.hasValue = next == null || next.hasValue;
            record.oldValue = next != null ? next.oldValue : heap.read(object, slot);
            record.oldView = before;
            record.isUpdate = isUpdate;
            record.isDeliverable = isWeak && (by != AccessMode.PLAIN || changed.has(self, Views.FENCED_IN_CALL));
            races.describe(record, actual, "writes");
            changed.records.remove(record);
            changed.records.add(next == null ? changed.records.size() : changed.records.indexOf(next), record);
        }
        if (next != null) {
            next.oldView = next.hasValue ? carried : 0;
        } else {
            changed.setHead(object, slot, carried);
            releasingObject = by.releases() ? object : 0;
            releasingSlot = slot;
            isOrdering = by == AccessMode.VOLATILE;
        }
        isBehind = next != null;
        overtaker = next;
        trim(changed, object, slot, isWeak ? level - RECORDED : 0);
    }

    /** Keeps so many old values of a cell. Before those comes one record without a value, for all that are older. */
    private static void trim(Views changed, int object, int slot, int values) {
        List<MemoryRecord> writes = changed.writesTo(object, slot);
        for (int at = Math.max(0, values); at < writes.size(); at++) {
            if (at > values) {
                changed.drop(writes.get(at), 0);
            } else {
                writes.get(at).hasValue = false;
                writes.get(at).oldValue = 0;
                writes.get(at).oldView = 0;
            }
        }
    }

    /** If the write that has just been admitted takes effect before one that has run, puts its value there and returns true. */
    boolean storeBehind(long value, char kind) {
        if (!isBehind) {
            return false;
        }
        isBehind = false;
        if (kind == 'L') {
            heap.publish((int) value);
        }
        if (overtaker != null && overtaker.hasValue) {
            overtaker.oldValue = value;
            overtaker.oldView |= views.all(self())
                    & newestBit(MemoryRecord.Kind.PUBLICATION)
                    & (mode != null && mode.releases() ? -1 : 0);
        }
        if (machine.tracer != null) {
            machine.tracer.lag(value);
        }
        return true;
    }

    private long newestBit(MemoryRecord.Kind kind) {
        MemoryRecord last = views.records.isEmpty() ? null : views.records.get(views.records.size() - 1);
        return last != null && last.kind == kind ? last.bit : 0;
    }

    /** A record of the running thread's, which knows of it. It comes last. */
    MemoryRecord newRecord(MemoryRecord.Kind kind) {
        return newRecord(kind, self());
    }

    MemoryRecord newRecord(MemoryRecord.Kind kind, int thread) {
        Views changed = edit();
        while (changed.used == -1) {
            loseOldest(changed);
        }
        MemoryRecord record = new MemoryRecord(kind, Long.lowestOneBit(~changed.used));
        record.thread = thread;
        changed.used |= record.bit;
        changed.records.add(record);
        changed.add(thread, Views.KNOWN, record.bit);
        changed.add(thread, Views.SEEN, record.bit);
        return record;
    }

    /** Forgetting a write only forces it to arrive, so this raises no false alarm. */
    private static void loseOldest(Views changed) {
        MemoryRecord lost = changed.first(MemoryRecord.Kind.LOST);
        if (lost == null) {
            lost = changed.records.get(0);
            lost.kind = MemoryRecord.Kind.LOST;
            lost.published = new int[0];
            lost.object = 0;
            lost.hasValue = false;
        }
        changed.retire(changed.records.get(changed.records.get(0) == lost ? 1 : 0), lost.bit);
    }

    /** An object is about to be shared, with all that it leads to. */
    private void publish(int root) {
        int[] objects = isOff() || !machine.isStepping()
                ? new int[0]
                : publications.of(root, views.of(self(), Views.KNOWN) != 0);
        if (objects.length > 0) {
            long known = views.of(self(), Views.KNOWN);
            MemoryRecord record = newRecord(MemoryRecord.Kind.PUBLICATION);
            record.published = objects;
            record.oldView = isWeak ? known & views.used & ~record.bit : 0;
            races.describe(record, null, "shares the object");
            if (releasingObject != 0) {
                views.setHead(releasingObject, releasingSlot, views.head(releasingObject, releasingSlot) | record.bit);
                views.global[Views.ORDER] |= isOrdering ? record.bit : 0;
            }
        }
    }

    /** Returns false if the step must stop first. */
    public boolean fence(AccessMode kind) {
        if (isOff()) {
            return true;
        }
        if (kind == AccessMode.VOLATILE && !machine.visibility.take()) {
            return false;
        }
        int self = self();
        Views changed = edit();
        changed.global[Views.ORDER] |= kind == AccessMode.VOLATILE ? changed.all(self) : 0;
        changed.acquire(
                self,
                kind == AccessMode.VOLATILE
                        ? changed.global[Views.ORDER]
                        : kind.acquires() ? changed.of(self, Views.MET) : 0);
        if (kind.releases()) {
            changed.add(self, Views.RELEASED, changed.all(self));
            changed.set(self, Views.FENCED_IN_CALL, calls.delivers);
        }
        changed.set(self, Views.HOISTS, false);
        if (machine.tracer != null && machine.modes.isToBlame()) {
            machine.tracer.fence(kind);
        }
        return true;
    }

    /** The running thread takes a monitor, or learns of a signal, that a cell stands for. */
    void acquire(int object, int slot) {
        if (!isOff() && views.used != 0) {
            edit().acquire(self(), views.head(object, slot));
            views.set(self(), Views.HOISTS, false);
        }
    }

    void release(int object, int slot) {
        if (!isOff() && machine.isStepping() && views.used != 0) {
            edit().setHead(object, slot, views.head(object, slot) | views.all(self()));
            views.set(self(), Views.HOISTS, false);
        }
    }

    void start(InterpretedThread child) {
        if (views.used != 0) {
            edit().clear(child.index);
            views.acquire(child.index, isOff() ? views.used : views.all(self()));
        }
    }

    /** A call's return is a step of its own, since what it delivers may arrive long after the call's last access. */
    boolean admitReturn(InterpretedThread thread) {
        return thread.depth() > 1 || !calls.isDelivering(thread) || isOff() || machine.visibility.take();
    }
}
