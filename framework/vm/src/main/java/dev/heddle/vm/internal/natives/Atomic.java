package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.Access;
import dev.heddle.vm.internal.exec.BytecodeMachine;
import dev.heddle.vm.internal.exec.InterpretedThread;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.Waits;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.jit.NotInlined;
import org.jspecify.annotations.Nullable;

/** What {@code Unsafe} and a {@code VarHandle} can do to a cell.  */
enum Atomic {
    GET(0),
    SET(1),
    COMPARE_AND_SET(2),
    WEAK_COMPARE_AND_SET(2),
    COMPARE_AND_EXCHANGE(2),
    GET_AND_SET(1),
    GET_AND_ADD(1),
    GET_AND_OR(1),
    GET_AND_AND(1),
    GET_AND_XOR(1);

    /** How many values the operation takes. */
    final int operands;

    Atomic(int operands) {
        this.operands = operands;
    }

    /** By the start of a method's name. */
    static @Nullable Atomic named(String name) {
        if (name.startsWith("getAnd")) {
            return name.startsWith("getAndSet")
                    ? GET_AND_SET
                    : name.startsWith("getAndAdd")
                            ? GET_AND_ADD
                            : name.startsWith("getAndBitwiseOr")
                                    ? GET_AND_OR
                                    : name.startsWith("getAndBitwiseAnd") ? GET_AND_AND : GET_AND_XOR;
        }
        if (name.startsWith("compareAnd")) {
            return name.startsWith("compareAndExchange") ? COMPARE_AND_EXCHANGE : COMPARE_AND_SET;
        }
        if (name.startsWith("weakCompareAndSet")) {
            return WEAK_COMPARE_AND_SET;
        }
        return name.startsWith("get") ? GET : name.startsWith("set") || name.startsWith("put") ? SET : null;
    }

    /** The {@link Access} flags of a mode, by a method's name. */
    int ordering(String name) {
        boolean updates = operands == 2 || name.contains("And");
        if (name.endsWith("Opaque") || (updates && name.endsWith("Plain"))) {
            return Access.ORDERED | Access.OPAQUE;
        }
        if (name.endsWith("Acquire")) {
            return Access.ORDERED | Access.ACQUIRE;
        }
        if (name.endsWith("Release") || name.contains("Ordered")) {
            return Access.ORDERED | Access.RELEASE;
        }
        return updates || name.endsWith("Volatile") ? Access.ORDERED : Access.PLAIN;
    }

    boolean returnsSuccess() {
        return this == COMPARE_AND_SET || this == WEAK_COMPARE_AND_SET;
    }

    /** Carries the operation out, or stops the step. Returns the value before, or whether a comparison held. */
    @NotInlined
    long apply(NativeCall call, int object, int slot, char kind, int ordering, long first, long second) {
        BytecodeMachine machine = call.machine;
        Heap heap = call.heap;
        long old = heap.read(object, slot);
        boolean weak = this == WEAK_COMPARE_AND_SET && (machine.waits.isChoosing() || mayFailSpuriously(machine));
        if (weak && (machine.waits.isChoosing() || old == first)) {
            int outcome = machine.waits.choose(2);
            if (outcome == Waits.STOP) {
                return call.stop();
            }
            if (outcome == 1) {
                machine.waits.noteSpurious();
                machine.trace(Action.FAIL_SPURIOUSLY, 0);
                return 0;
            }
        }
        if (!weak) {
            call.markPure();
        }
        boolean writes = writes(old, first);
        if (!machine.visibility.admit(
                object, slot, heap.locationOf(object, slot), access(ordering, writes) | Access.MAY_LAG)) {
            return call.stop();
        }
        if (writes) {
            machine.visibility.store(object, slot, next(old, kind, first, second), kind);
        }
        return this == GET ? machine.visibility.load(object, slot) : result(old, writes);
    }

    boolean writes(long old, long first) {
        return operands == 1 || (operands == 2 && old == first);
    }

    int access(int ordering, boolean writes) {
        int how = operands == 2 ? Access.COMPARE : this == GET || this == SET ? 0 : Access.UPDATE;
        return ordering | how | (writes ? Access.WRITE : Access.READ);
    }

    long result(long old, boolean wrote) {
        return returnsSuccess() ? Slots.of(wrote) : old;
    }

    long next(long old, char kind, long first, long second) {
        return switch (this) {
            case GET, SET, GET_AND_SET -> first;
            case COMPARE_AND_SET, WEAK_COMPARE_AND_SET, COMPARE_AND_EXCHANGE -> second;
            case GET_AND_ADD ->
                kind == 'F'
                        ? Slots.of(Slots.toFloat(old) + Slots.toFloat(first))
                        : kind == 'D'
                                ? Slots.of(Slots.toDouble(old) + Slots.toDouble(first))
                                : Slots.narrow(old + first, kind);
            case GET_AND_OR -> old | first;
            case GET_AND_AND -> old & first;
            case GET_AND_XOR -> old ^ first;
        };
    }

    /** The JDK's own retry loops are known to cope, and failing them would only multiply states. */
    private static boolean mayFailSpuriously(BytecodeMachine machine) {
        InterpretedThread thread = machine.current();
        if (!machine.waits.allowsSpurious()
                || (thread.method().inJdk && !thread.method().name.startsWith("weakCompare"))) {
            return false;
        }
        for (VmMethod caller : thread.callers(4)) {
            if (!caller.inJdk || !caller.name.startsWith("weakCompare")) {
                return caller.owner.origin != Origin.JDK;
            }
        }
        return false;
    }
}
