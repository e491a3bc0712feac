package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.heap.Heap;
import org.jspecify.annotations.Nullable;

/** The call that a {@link NativeMethod} is serving. Arguments go by slot: a long or double takes two. */
public final class NativeCall {
    public final BytecodeMachine machine;
    public final Heap heap;

    long[] stack = new long[0];
    int first;
    boolean stopped;
    boolean pure;

    @Nullable
    VmMethod redirected;

    NativeCall(BytecodeMachine machine) {
        this.machine = machine;
        this.heap = machine.heap;
    }

    public long slot(int index) {
        return stack[first + index];
    }

    public int integer(int index) {
        return (int) stack[first + index];
    }

    public double real(int index) {
        return Slots.toDouble(stack[first + index]);
    }

    /** An object's address, or 0 for null. */
    public int reference(int index) {
        return (int) stack[first + index];
    }

    /** An object's address; the guest gets a {@code NullPointerException} if it is null. */
    public int object(int index) {
        int object = reference(index);
        if (object == 0) {
            throw GuestException.nullPointer();
        }
        return object;
    }

    /**
     * Promises that the call depends on nothing but its arguments, its thread and at most one cell, which it asks {@link
     * Visibility#admit} for. Its step can then be {@link Footprint#wasSimple() simple}.
     */
    public void markPure() {
        pure = true;
    }

    /** Ends the step before this call. The thread's next step starts with it. */
    public long stop() {
        stopped = true;
        return 0;
    }

    public boolean isStopped() {
        return stopped;
    }

    /** Runs a method's bytecode with the same arguments: the called method's own, or a stand-in's. */
    public long interpret(VmMethod method) {
        redirected = method;
        return 0;
    }
}
