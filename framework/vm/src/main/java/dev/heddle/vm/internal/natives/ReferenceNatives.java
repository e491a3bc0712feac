package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.Access;
import dev.heddle.vm.internal.exec.BytecodeMachine;
import dev.heddle.vm.internal.exec.InterpretedThread;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.exec.StrongReachability;
import dev.heddle.vm.internal.exec.Waits;
import dev.heddle.vm.internal.standins.LangStandIns;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** Weak and soft references. Few are ever cleared, so a run that could have met the collector elsewhere says so. */
final class ReferenceNatives {
    private static final String TOPIC = "references";

    private ReferenceNatives() {}

    static NativeMethod access(VmMethod method) {
        VmField referent = method.owner.program.classOf(Reference.class).field("referent");
        boolean clears = method.name.equals("clear0");
        return call -> {
            int reference = call.reference(0);
            if (!call.machine.visibility.admit(
                    reference,
                    referent.slot,
                    referent.location,
                    Access.ORDERED | (clears ? Access.WRITE : Access.READ))) {
                return call.stop();
            }
            long value = call.heap.read(reference, referent.slot);
            if (clears) {
                call.heap.writeReference(reference, referent.slot, 0);
            } else {
                noteRead(call, (int) value);
            }
            return method.returnKind == 'Z' ? Slots.of(value == call.slot(1)) : value;
        };
    }

    static NativeMethod get(VmMethod method) {
        VmField referent = method.owner.field("referent");
        int slot = referent.slot;
        return call -> {
            if (isCollectable(call)) {
                return getOrCollect(call, referent);
            }
            noteRead(call, call.heap.readReference(call.reference(0), slot));
            return call.interpret(method);
        };
    }

    /** A library expects its weak references to be cleared; and if they have no queue, nothing else comes of that. */
    private static boolean isCollectable(NativeCall call) {
        int reference = call.reference(0);
        VmClass type = call.heap.classOf(reference);
        return reference > 0
                && type.is(WeakReference.class)
                && call.heap.isShared(reference)
                && !call.machine.visibility.isSequential()
                && call.machine.current().method().owner.origin == Origin.LIBRARY
                && call.heap
                        .classOf(call.heap.readReference(reference, type.field("queue").slot))
                        .name
                        .startsWith("java.lang.ref.ReferenceQueue$Null");
    }

    private static long getOrCollect(NativeCall call, VmField referent) {
        BytecodeMachine machine = call.machine;
        int reference = call.reference(0);
        int value = call.heap.readReference(reference, referent.slot);
        if (!machine.visibility.hasRoom()) {
            return call.stop();
        }
        boolean isFree = machine.waits.isChoosing() || (value != 0 && !StrongReachability.holds(machine, value));
        int clears = isFree ? machine.waits.choose(2) : 0;
        if (clears == Waits.STOP) {
            return call.stop();
        }
        machine.visibility.take();
        machine.visibility.touch(reference + referent.slot, clears == 1, true);
        if (clears == 1) {
            machine.locations.noteUnguardedWrite(referent.location);
            call.heap.writeReference(reference, referent.slot, 0);
            machine.traceChoice("the collector has cleared a weak reference");
        }
        return clears == 1 ? 0 : value;
    }

    static @Nullable NativeMethod register(VmMethod method) {
        StandIn standIn = StandIn.find(LangStandIns.class, method);
        return standIn == null
                ? null
                : call -> {
                    if (!call.machine.current().method().inJdk) {
                        call.machine.assumptions.noteGapHere(
                                "cleaners",
                                "a cleaning action never ran by itself, since the machine collects nothing");
                    }
                    return standIn.invoke(call);
                };
    }

    private static void noteRead(NativeCall call, int referent) {
        BytecodeMachine machine = call.machine;
        if (referent != 0
                && !machine.assumptions.caveats().hasGap(TOPIC)
                && matters(machine.current())
                && !StrongReachability.holds(machine, referent)) {
            machine.assumptions.noteGapHere(
                    TOPIC,
                    "a weak or soft reference was read that the collector could have cleared, and the machine collects nothing");
        }
    }

    /** The JDK's own caches only compute again what they have lost. */
    private static boolean matters(InterpretedThread thread) {
        for (VmMethod caller : thread.callers(4)) {
            if (!caller.owner.name.startsWith("java.lang.ref.")) {
                return !caller.inJdk || caller.owner.name.startsWith("java.util.WeakHashMap");
            }
        }
        return false;
    }
}
