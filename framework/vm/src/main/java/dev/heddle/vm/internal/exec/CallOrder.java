package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Orderings;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** What the harness's calls add to happens-before, and the forgetting of records that no thread can go back over. */
final class CallOrder implements Orderings {
    /** Whether the harness makes the calls of an object, whose returns deliver writes. */
    boolean delivers;

    private final BytecodeMachine machine;
    private final WeakMemory memory;
    private final RaceWatch races;
    private final BitSet callers = new BitSet();
    private boolean isStarting;

    CallOrder(BytecodeMachine machine, WeakMemory memory, RaceWatch races) {
        this.machine = machine;
        this.memory = memory;
        this.races = races;
    }

    boolean isDelivering(InterpretedThread thread) {
        return callers.get(thread.index);
    }

    /** Whether the step that is beginning does nothing but start a call. */
    boolean takeStart() {
        boolean was = isStarting;
        isStarting = false;
        return was;
    }

    @Override
    public void beginCall(GuestThread thread, boolean isSerial) {
        delivers = memory.isWeak;
        callers.set(thread.index(), delivers);
        isStarting = delivers;
        Views views = memory.edit();
        views.acquire(thread.index(), views.global[isSerial ? Views.AFTER_ANY_CALL : Views.AFTER_SERIAL_CALLS]);
        views.add(thread.index(), Views.KNOWN, views.global[Views.DELIVERED]);
        views.add(thread.index(), Views.SEEN, views.global[Views.DELIVERED]);
    }

    @Override
    public void endCall(GuestThread thread, boolean isSerial) {
        Views views = memory.edit();
        long all = views.all(thread.index());
        views.global[Views.AFTER_ANY_CALL] |= all;
        views.global[Views.AFTER_SERIAL_CALLS] |= isSerial ? all : 0;
        for (MemoryRecord record : views.records) {
            views.global[Views.DELIVERED] |= record.isDeliverable ? all & record.bit : 0;
        }
        views.set(thread.index(), Views.HOISTS, false);
        views.set(thread.index(), Views.FENCED_IN_CALL, false);
    }

    @Override
    public boolean enterSection(GuestThread thread, boolean writes) {
        Views views = memory.edit();
        MemoryRecord last = views.first(MemoryRecord.Kind.SECTION);
        boolean sees = last == null || (views.of(thread.index(), Views.KNOWN) & last.bit) != 0;
        if (writes && last != null) {
            views.drop(last, 0);
        }
        if (writes) {
            memory.newRecord(MemoryRecord.Kind.SECTION, thread.index());
        }
        return sees;
    }

    @Override
    public void settle(IntPredicate mayStart) {
        if (memory.views.used == 0 && memory.views.flags.length == 0) {
            return;
        }
        Views views = memory.edit();
        long knownToAll = -1;
        for (int index = 0; index < machine.threadCount(); index++) {
            if (machine.thread(index).isRunning() || mayStart.test(index)) {
                knownToAll &= views.of(index, Views.KNOWN);
            } else {
                views.clear(index);
            }
        }
        for (int at = views.records.size() - 1; at >= 0 && (views.used & knownToAll) != 0; at--) {
            MemoryRecord record = views.records.get(at);
            if ((record.bit & knownToAll) != 0) {
                // No read can go back over this one, so the older writes to its cell go too.
                for (int older = 0; older < at && record.kind == MemoryRecord.Kind.WRITE; older++) {
                    knownToAll |= views.records.get(older).isOf(record.kind, record.object, record.slot)
                            ? views.records.get(older).bit
                            : 0;
                }
                views.retire(record, 0);
            }
        }
    }

    @Override
    public boolean hasRaced() {
        boolean has = races.hasRaced;
        races.hasRaced = false;
        return has;
    }

    @Override
    public String describeRace() {
        return races.description;
    }
}
