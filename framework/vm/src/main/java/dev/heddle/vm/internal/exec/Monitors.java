package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.Wait;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.heap.Heap;
import org.jspecify.annotations.Nullable;

/** An object's monitor word: its owner (a thread's index plus one), how often it has entered, and the identity hash. */
public final class Monitors {
    private static final long OWNER = 0x3FFF;
    private static final long ONCE = 1 << 14;
    private static final long HELD = 0xFFFFFFFFL;

    private final BytecodeMachine machine;
    private final Heap heap;
    private @Nullable VmClass reentrantSync;
    private int ownerSlot;

    Monitors(BytecodeMachine machine) {
        this.machine = machine;
        this.heap = machine.heap;
    }

    /** The index of the thread that holds the monitor, or -1. */
    public int ownerOf(int object) {
        return (int) (heap.read(object, Heap.MONITOR) & OWNER) - 1;
    }

    public boolean isHeldByCurrent(int object) {
        return ownerOf(object) == machine.current().index;
    }

    boolean enter(int object) {
        if (isHeldByCurrent(object)) {
            long word = heap.read(object, Heap.MONITOR);
            if ((word & HELD) + ONCE > HELD) {
                throw CannotRunException.limit("A monitor was entered more than " + HELD / ONCE + " times over");
            }
            heap.write(object, Heap.MONITOR, word + ONCE);
            return true;
        }
        if (heap.isShared(object)) {
            noteUseOfJdkMonitor(object);
            if (!machine.waits.await(Wait.MONITOR, object)) {
                // With room to spare, it stopped only because of what another thread holds.
                machine.visibility.simple &= !machine.visibility.hasRoom();
                return false;
            }
            machine.visibility.enteredMonitor = object;
            machine.visibility.touch(object + Heap.MONITOR, true, true);
            machine.locations.noteLock(object);
            machine.trace(Action.ENTER, object);
        }
        acquire(object, 1);
        return true;
    }

    /** The JDK takes these monitors too, in code that the machine does not run. */
    private void noteUseOfJdkMonitor(int object) {
        VmClass type = heap.classOf(object);
        if (type.isThread && !machine.current().method().inJdk) {
            machine.locations.observe(Observable.THREAD_MONITORS);
        } else if (type.isOutput) {
            machine.locations.observe(Observable.OUTPUT_LOCKS);
        }
    }

    boolean exit(int object) {
        long word = heap.read(requireHeld(object), Heap.MONITOR);
        if ((word & HELD) >= 2 * ONCE) {
            heap.write(object, Heap.MONITOR, word - ONCE);
            return true;
        }
        if (heap.isShared(object)) {
            // Leaving sooner only gives other threads more to do, so for safety it need not be a step.
            boolean isStep =
                    !machine.reductions.has(Reduction.GUARDS) || machine.locations.isObserved(Observable.THREAD_STATES);
            if (isStep && !machine.visibility.take()) {
                return false;
            }
            machine.visibility.touch(object + Heap.MONITOR, true, isStep);
            machine.trace(Action.EXIT, object);
        }
        release(object);
        return true;
    }

    public int requireHeld(int object) {
        if (!isHeldByCurrent(object)) {
            throw new GuestException(IllegalMonitorStateException.class, "current thread is not owner");
        }
        return object;
    }

    public void acquire(int object, int depth) {
        if (machine.memory != null) {
            machine.memory.acquire(object, Heap.MONITOR);
        }
        heap.write(
                object, Heap.MONITOR, heap.read(object, Heap.MONITOR) | depth * ONCE | (machine.current().index + 1));
    }

    /** Frees the monitor, and returns how often it had been entered. */
    public int release(int object) {
        if (machine.memory != null && heap.isShared(object)) {
            machine.memory.release(object, Heap.MONITOR);
        }
        long word = heap.read(object, Heap.MONITOR);
        heap.write(object, Heap.MONITOR, word & ~HELD);
        return (int) ((word & HELD) / ONCE);
    }

    /** The identity hash that the object was given, or 0. */
    public int identityHash(int object) {
        return (int) (heap.read(object, Heap.MONITOR) >>> 32);
    }

    public void setIdentityHash(int object, int hash) {
        heap.write(object, Heap.MONITOR, heap.read(object, Heap.MONITOR) | (long) hash << 32);
    }

    /** Whether the object is the synchronizer inside a {@code ReentrantLock}. */
    public boolean isReentrantLock(int object) {
        VmClass parent = heap.classOf(object).superclass;
        if (reentrantSync == null
                && parent != null
                && parent.name.equals("java.util.concurrent.locks.ReentrantLock$Sync")) {
            reentrantSync = parent;
            ownerSlot = parent.field("exclusiveOwnerThread").slot;
        }
        return parent != null && parent == reentrantSync;
    }

    /** The {@code Thread} that owns a synchronizer for which {@link #isReentrantLock} held, or 0. */
    public int ownerOfReentrantLock(int sync) {
        return heap.readReference(sync, ownerSlot);
    }
}
