package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.IdentityLayout;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmField;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.standins.CommonPoolStandIns;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * The guest's {@code Thread} objects. The JDK's own fields differ between releases and lead to the host's thread groups,
 * so the machine adds fields of its own, and stand-ins replace the class's methods.
 */
@SuppressWarnings("EnumOrdinal") // Flags index a table on the hot path.
public final class ThreadObjects {
    /** The state that other threads can change, or wait for. */
    public enum Flag {
        STARTED,
        ALIVE,
        PERMIT,
        INTERRUPTED,
        NOTIFIED
    }

    private final BytecodeMachine machine;
    private final Heap heap;
    private final VmClass type;
    private final VmField[] flags = new VmField[Flag.values().length];
    private final int settingsSlot;
    private int pooledSlot;
    private int firstGuestNumber;

    ThreadObjects(BytecodeMachine machine) {
        this.machine = machine;
        this.heap = machine.heap;
        type = heap.program.classOf(Thread.class);
        for (Flag flag : Flag.values()) {
            flags[flag.ordinal()] = type.field(VmClass.ADDED_PREFIX + nameOf(flag));
        }
        settingsSlot = type.field(VmClass.ADDED_PREFIX + "settings").slot;
    }

    /** The fields to add to {@code Thread}. */
    public static List<String> addedFields() {
        List<String> fields = new ArrayList<>(List.of("settings Ljava/lang/Object;"));
        for (Flag flag : Flag.values()) {
            fields.add(nameOf(flag) + " Z");
        }
        return fields;
    }

    private static String nameOf(Flag flag) {
        return flag.name().toLowerCase(Locale.ROOT);
    }

    /** The object for one of the harness's threads, which is alive from the start. Numbers count from 0. */
    int create(String name, int number, long salt) {
        int thread = heap.allocate(type);
        heap.writeReference(thread, type.field("name").slot, Slots.reference(heap.imports.addressOf(name.intern())));
        identify(thread, number, salt);
        firstGuestNumber = machine.threadCount();
        set(thread, Flag.STARTED, true);
        set(thread, Flag.ALIVE, true);
        return thread;
    }

    /** Gives a thread its id, and the seeds that the JDK's concurrent classes draw slots and levels from. */
    public void identify(int thread, int number, long salt) {
        heap.write(thread, type.field("tid").slot, machine.layout.threadId(number));
        heap.write(thread, type.field("threadLocalRandomProbe").slot, Slots.narrow(0x9E3779B9L * (number + 2), 'I'));
        heap.write(
                thread,
                type.field("threadLocalRandomSecondarySeed").slot,
                Slots.narrow(Hasher.scramble(salt + 64L * number + 1), 'I'));
    }

    public String nameOf(int thread) {
        String name = machine.values.text(heap.readReference(thread, type.field("name").slot));
        long id = heap.read(thread, type.field("tid").slot);
        return name.isEmpty() ? "Thread-" + (id - IdentityLayout.USUAL.threadId(0)) : name;
    }

    /** The number of the first thread that the guest makes: the harness's workers, but not its main thread, count. */
    public int firstGuestNumber() {
        return firstGuestNumber;
    }

    public VmField field(Flag flag) {
        return flags[flag.ordinal()];
    }

    public boolean is(int thread, Flag flag) {
        return heap.read(thread, flags[flag.ordinal()].slot) != 0;
    }

    public void set(int thread, Flag flag, boolean value) {
        machine.visibility.signal(thread + flags[flag.ordinal()].slot);
        if (machine.memory != null && flag != Flag.NOTIFIED) {
            orderBy(machine.memory, thread, flag, value);
        }
        heap.write(requireOwn(thread), flags[flag.ordinal()].slot, Slots.of(value));
    }

    /** Ending, unparking and interrupting release; and a thread that clears its interrupt has learned of it. */
    private void orderBy(WeakMemory memory, int thread, Flag flag, boolean value) {
        if (flag == Flag.ALIVE ? !value : value && flag != Flag.STARTED) {
            memory.release(thread, field(flag).slot);
        } else if (flag == Flag.INTERRUPTED && machine.isStepping()) {
            memory.acquire(thread, field(flag).slot);
        }
    }

    /** Where a thread keeps the stand-ins' object for its other attributes. */
    public int settingsSlot() {
        return settingsSlot;
    }

    /** Refuses a thread of the host's, which the machine cannot run or wake. */
    public int requireOwn(int thread) {
        if (thread < 0) {
            throw CannotRunException.unsupported("The code uses the thread \""
                    + machine.values.host(thread, Thread.class).getName()
                    + "\", which was made outside the check. Make threads and executors inside the factory or block");
        }
        return thread;
    }

    /** Whether a thread is one of those that run the common pool's plain tasks. */
    public boolean isPooled(int thread) {
        int settings = heap.readReference(thread, settingsSlot);
        if (settings != 0 && pooledSlot == 0) {
            pooledSlot = heap.classOf(settings).field("pooled").slot;
        }
        return settings != 0 && heap.read(settings, pooledSlot) != 0;
    }

    /** Names and numbers a thread of the common pool that was made with neither, by the index that it runs at. */
    void identifyIfBlank(int thread, int index) {
        int nameSlot = type.field("name").slot;
        if (heap.read(thread, nameSlot) == 0) {
            identify(thread, Machine.MAX_THREADS + index, machine.salt());
            heap.writeReference(
                    thread, nameSlot, Slots.reference(machine.values.string(CommonPoolStandIns.NAME + index)));
        }
    }

    /** Whether the search has seen any thread interrupted. It starts again when it first does. */
    public boolean areInterrupted() {
        return machine.locations.isWritten(field(Flag.INTERRUPTED).location);
    }
}
