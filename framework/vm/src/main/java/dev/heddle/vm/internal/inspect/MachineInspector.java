package dev.heddle.vm.internal.inspect;

import dev.heddle.vm.internal.Event;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Inspector;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.PolicyChangeException;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.exec.BytecodeMachine;
import dev.heddle.vm.internal.exec.Exceptions;
import dev.heddle.vm.internal.exec.InterpretedThread;
import dev.heddle.vm.internal.exec.OutsideObjects;
import dev.heddle.vm.internal.exec.Visibility;
import dev.heddle.vm.internal.exec.Waits;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.heap.HostExports;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The inspector of a {@link BytecodeMachine}. */
public final class MachineInspector implements Inspector {
    private static final int MOST_CAUSES = 8;

    private final BytecodeMachine machine;
    private final Heap heap;
    private @Nullable Tracer tracer;

    public MachineInspector(BytecodeMachine machine) {
        this.machine = machine;
        this.heap = machine.heap;
    }

    @Override
    public String classNameOf(int object) {
        return heap.classOf(object).name;
    }

    @Override
    public Class<?> classOf(int object) {
        return heap.classOf(object).host();
    }

    @Override
    public Origin originOf(int object) {
        return heap.classOf(object).origin;
    }

    @Override
    public @Nullable Object export(long result, char kind) {
        if (kind != 'L' || result == 0) {
            return kind == 'L' || kind == 'V' ? null : Slots.box(result, kind);
        }
        int object = (int) result;
        VmClass type = heap.classOf(object);
        if (type.is(Integer.class) || type.is(Boolean.class) || type.is(Long.class)) {
            return Slots.box(heap.read(object, VmClass.FIRST_FIELD), type.fields[0].kind);
        }
        return HostExports.export(heap, object);
    }

    @Override
    public @Nullable Object readResult(char kind) {
        long result = machine.result();
        if (kind == 'L' && result != 0) {
            VmClass type = heap.classOf((int) result);
            if (!type.hasHost() || !HostExports.isPlainValue(type.host())) {
                OutsideObjects.noteResult(machine, (int) result);
            }
        }
        return export(result, kind);
    }

    @Override
    public void preferHostHashes() {
        if (heap.imports.gaveStableHash()) {
            throw new PolicyChangeException(heap.program.policy.withHostHashes());
        }
    }

    @Override
    public List<Cause> unreadFailures() {
        List<Cause> unread = new ArrayList<>();
        for (int exception : machine.unreadFailures.all()) {
            unread.add(causesOf(exception).get(0));
        }
        return unread;
    }

    @Override
    public boolean wantsLock(GuestThread thread) {
        return LockWaits.wantsLock(machine, own(thread));
    }

    @Override
    public boolean isDaemon(GuestThread thread) {
        int settings = heap.readReference(own(thread).self(), machine.threadObjects.settingsSlot());
        return settings != 0 && heap.read(settings, heap.classOf(settings).field("daemon").slot) != 0;
    }

    @Override
    public boolean hasOnlyIdentity(int object) {
        VmClass type = heap.classOf(object);
        while (type != null && !type.descriptorsOf("equals").contains("(Ljava/lang/Object;)Z")) {
            type = type.superclass;
        }
        return !heap.classOf(object).isArray() && (type == null || type.is(Object.class));
    }

    @Override
    public int[] keptResults() {
        int[] all = new int[machine.keptResults.size()];
        Arrays.setAll(all, machine.keptResults::get);
        return all;
    }

    @Override
    public int importCount() {
        return heap.imports.count();
    }

    @Override
    public List<Cause> causesOf(int exception) {
        Exceptions exceptions = machine.exceptions;
        List<Cause> causes = new ArrayList<>();
        for (int at = exception; at != 0 && causes.size() < MOST_CAUSES; at = exceptions.causeOf(at)) {
            causes.add(new Cause(classNameOf(at), exceptions.messageOf(at), exceptions.traceOf(at)));
        }
        return causes;
    }

    @Override
    public boolean subjectHolds(GuestThread thread) {
        return heap.reachableFrom(machine.subject()).contains(own(thread).self());
    }

    @Override
    public String nameOf(GuestThread thread) {
        return machine.threadObjects.nameOf(own(thread).self());
    }

    @Override
    public int blockerOf(GuestThread thread) {
        return machine.waits.blockerOf(own(thread));
    }

    @Override
    public void startTrace() {
        tracer = new Tracer(machine);
        machine.tracer = tracer;
    }

    @Override
    public void stopTrace() {
        tracer = null;
        machine.tracer = null;
    }

    @Override
    public void thinTrace(boolean on) {
        if (tracer != null) {
            tracer.thin(on);
        }
    }

    @Override
    public List<Replaced> replacedThreads() {
        return tracer == null ? List.of() : tracer.replaced;
    }

    @Override
    public List<Event> drainTrace() {
        return tracer == null ? List.of() : tracer.drain();
    }

    @Override
    public @Nullable String nameOfAwaited(GuestThread thread) {
        int object = Waits.objectOf(own(thread));
        return tracer == null || object == 0 ? null : tracer.nameOf(object);
    }

    @Override
    public @Nullable String nameOfFirstCell() {
        Visibility last = machine.visibility;
        return tracer == null || last.firstCell() == 0
                ? null
                : tracer.names.variable(last.firstObject(), last.firstCell() - last.firstObject());
    }

    private InterpretedThread own(GuestThread thread) {
        return machine.thread(thread.index());
    }
}
