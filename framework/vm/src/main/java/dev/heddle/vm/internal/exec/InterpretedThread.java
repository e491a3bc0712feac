package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.Wait;
import dev.heddle.vm.internal.code.Code;
import dev.heddle.vm.internal.code.Ordering;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.heap.Timestamps;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntConsumer;
import java.util.function.Predicate;

/**
 * A thread's whole state is one array, so that a copy of it is all that undo needs: registers, then frames, then
 * (between steps) the floating objects that the frames refer to.
 *
 * <p>A frame is its locals, its caller's <i>position</i>, and its operands. A position packs a method, a pc, the base
 * of a frame and its grain.
 */
@SuppressWarnings("EnumOrdinal") // Counters are packed into one register.
public final class InterpretedThread implements GuestThread {
    // Registers that are part of the state.
    static final int POSITION = 0;
    static final int TAG = 1;
    static final int WAIT = 2;
    static final int COUNTERS = 3;
    static final int WAIT_OBJECT = 4;
    static final int THREAD_LOCALS = 5;
    static final int SELF = 6;

    // Registers that are not: what follows from the rest, and how much work the call has done.
    static final int EXTENT = 7;
    static final int HASH_HIGH = 8;
    static final int HASH_LOW = 9;
    static final int DEPTH = 10;
    static final int LOOPS = 11;
    static final int STREAK = 12;
    static final int STEPS = 13;
    static final int FIRST_FRAME = 14;

    public static final int MAX_DEPTH = 20_000;

    private static final long[] NO_STAMPS = {};
    private static final int FRAMES_OF_A_SITE = 8;
    private static final int NEAREST_FRAMES = 3;

    /** Counters of what a call has used up. They start again with each call. */
    public enum Counter {
        DRAWS,
        SPURIOUS
    }

    public final int index;

    long[] stack = new long[256];

    // The position, unpacked while the thread runs.
    int method;
    int pc;
    int base;
    int grain;
    int sp;

    int nextCell;

    /** The {@link UndoLog}'s interval in which this thread was last copied. */
    long copiedIn;

    /** Whether the hash is out of date. */
    boolean unsealed;

    private final VmMethod[] methods;
    private final Visibility visibility;

    /** Set under Java's memory model, so that {@code while (!stop) i++} on a hoisted read repeats a state. */
    private final boolean skipsCounters;

    InterpretedThread(Program program, Visibility visibility, int index, boolean skipsCounters) {
        this.skipsCounters = skipsCounters;
        this.visibility = visibility;
        this.index = index;
        this.methods = program.methods;
    }

    void reset(int self) {
        Arrays.fill(stack, 0, FIRST_FRAME, 0);
        stack[SELF] = Slots.reference(self);
        stack[EXTENT] = (long) FIRST_FRAME << 32 | FIRST_FRAME;
        load();
    }

    @Override
    public int index() {
        return index;
    }

    @Override
    public Wait waitKind() {
        return Waits.kindOf(this);
    }

    @Override
    public boolean isTimed() {
        return Waits.isTimed(this);
    }

    /** The address of this thread's {@code Thread} object. */
    public int self() {
        return (int) stack[SELF];
    }

    @Override
    public boolean isRunning() {
        return stack[POSITION] != 0;
    }

    @Override
    public long tag() {
        return stack[TAG];
    }

    @Override
    public long steps() {
        return stack[STEPS];
    }

    @Override
    public boolean wasCutShort() {
        return stack[STREAK] != 0;
    }

    @Override
    public long loops() {
        return stack[LOOPS];
    }

    /** The root of the thread's {@code ThreadLocal} values. No other thread can reach it. */
    public int threadLocals() {
        return (int) stack[THREAD_LOCALS];
    }

    public void setSelf(int thread) {
        stack[SELF] = Slots.reference(thread);
    }

    public void setThreadLocals(int root) {
        stack[THREAD_LOCALS] = Slots.reference(root);
    }

    public int count(Counter counter) {
        return (int) (stack[COUNTERS] >>> (20 * counter.ordinal())) & 0xFFFFF;
    }

    /** Returns the value before. */
    public int increment(Counter counter) {
        int count = count(counter);
        stack[COUNTERS] ^= (long) (count ^ ((count + 1) & 0xFFFFF)) << (20 * counter.ordinal());
        return count;
    }

    Code code() {
        return methods[method].code();
    }

    /** The method that is running, or from a native method, its caller. */
    public VmMethod method() {
        return methods[method];
    }

    public boolean isInTrustedCollection() {
        return grain == VmMethod.COLLECTION;
    }

    long position() {
        return method == 0 ? 0 : (long) method << 48 | (long) grain << 46 | (long) pc << 26 | base;
    }

    private void moveTo(long position) {
        method = methodOf(position);
        grain = (int) (position >>> 46) & 3;
        pc = pcOf(position);
        base = baseOf(position);
    }

    static int methodOf(long position) {
        return (int) (position >>> 48);
    }

    static int pcOf(long position) {
        return (int) (position >>> 26) & 0xFFFFF;
    }

    private static int baseOf(long position) {
        return (int) position & 0x3FFFFFF;
    }

    /** The receiver of the innermost call under way that passes a test, or 0. The method must still have a use for it. */
    public int receiverOf(Predicate<VmMethod> test) {
        for (long position = stack[POSITION]; position != 0; ) {
            VmMethod running = methods[methodOf(position)];
            if (test.test(running)) {
                return (int) stack[baseOf(position)];
            }
            position = stack[baseOf(position) + running.code().locals];
        }
        return 0;
    }

    /** Unpacks the position, to run. */
    void load() {
        moveTo(stack[POSITION]);
        sp = (int) stack[EXTENT];
    }

    /** Enters a method whose arguments are on top of the stack. */
    void pushFrame(VmMethod callee, Code code) {
        if (++stack[DEPTH] > MAX_DEPTH) {
            stack[DEPTH]--;
            throw new GuestException(StackOverflowError.class, null);
        }
        int calleeBase = sp - callee.argumentSlots;
        reserve(calleeBase + code.frameSize);
        stack[calleeBase + code.locals] = position();
        if (grain == VmMethod.STEPWISE
                || callee.grain == VmMethod.ATOMIC
                || (grain != VmMethod.ATOMIC && callee.endsTrust)) {
            grain = callee.grain == VmMethod.COLLECTION && !visibility.trusts(callee, (int) stack[calleeBase])
                    ? VmMethod.STEPWISE
                    : callee.grain;
        }
        method = callee.id;
        pc = 0;
        base = calleeBase;
        sp = calleeBase + code.locals + 1;
    }

    /** Goes back to the call instruction in the caller, and says whether there is one. */
    boolean popFrame() {
        return popFrame(code());
    }

    boolean popFrame(Code code) {
        stack[DEPTH]--;
        sp = base;
        moveTo(stack[base + code.locals]);
        return method != 0;
    }

    void reserve(int size) {
        if (size > stack.length) {
            stack = Arrays.copyOf(stack, 2 * size);
        }
    }

    /** How much of the array is in use between steps. */
    int extent() {
        return (int) (stack[EXTENT] >>> 32);
    }

    int firstFloating() {
        return (int) stack[EXTENT];
    }

    /** Whether a sealed thread refers to no floating object. */
    boolean isSelfContained() {
        return firstFloating() == extent();
    }

    /** Whether the thread stands at no choice and no wait but for a monitor, and is not in the middle of a long loop. */
    boolean isUnhindered() {
        return stack[STREAK] == 0 && (stack[WAIT] == 0 || stack[WAIT] == Wait.MONITOR.ordinal());
    }

    /** Takes on a sealed state that an equal thread reached by one step, but keeps its own tag and counts of work. */
    void become(long[] state) {
        long tag = stack[TAG];
        long loops = stack[LOOPS];
        long steps = stack[STEPS];
        System.arraycopy(state, 0, stack, 0, state.length);
        stack[TAG] = tag;
        stack[LOOPS] = isRunning() ? loops : 0;
        stack[STEPS] = isRunning() ? steps + 1 : 0;
    }

    /** Packs the position, hashes all that is live but the tag, and lists the floating objects that the hash had to leave out. */
    @NotInlined
    void seal(Heap heap, Hasher hasher, boolean hidesTimes) {
        reserve(2 * sp + FIRST_FRAME);
        long[] slots = stack;
        long position = position();
        slots[POSITION] = position;
        hasher.reset(0, 0);
        hasher.add(slots[WAIT]);
        hasher.add(slots[COUNTERS]);
        int end = sp;
        for (int register = WAIT_OBJECT; register <= SELF; register++) {
            end = addNarrow(slots[register], end, heap, hasher);
        }
        for (int top = sp; position != 0; ) {
            Code code = methods[methodOf(position)].code();
            int frame = baseOf(position);
            int link = frame + code.locals;
            hasher.add(position);
            for (int at = top - 1; at > link; at--) {
                if (slots[at] == Slots.WIDE) {
                    hasher.add(wide(slots[--at], hidesTimes));
                } else {
                    end = addNarrow(slots[at], end, heap, hasher);
                }
            }
            for (int local : skipsCounters ? code.usefulLocals(pcOf(position)) : code.liveLocals(pcOf(position))) {
                long value = slots[frame + (local >> 1)];
                if ((local & 1) != 0) {
                    hasher.add(wide(value, hidesTimes));
                } else {
                    end = addNarrow(value, end, heap, hasher);
                }
            }
            top = frame;
            position = slots[link];
        }
        slots[EXTENT] = (long) end << 32 | sp;
        slots[HASH_HIGH] = hasher.high();
        slots[HASH_LOW] = hasher.low();
    }

    private static long wide(long value, boolean hidesTimes) {
        return hidesTimes && Timestamps.isOne(value) ? Timestamps.FIRST_NANOS : value;
    }

    /** The timestamps that the thread may still use. The position must be unpacked. */
    long[] timestamps() {
        long[] found = NO_STAMPS;
        int top = sp;
        for (long position = position(); position != 0; position = callerOf(position)) {
            Code code = methods[methodOf(position)].code();
            int frame = baseOf(position);
            for (int at = top - 1; at > frame + code.locals; at--) {
                found = stack[at] == Slots.WIDE ? plusIfTime(found, stack[--at]) : found;
            }
            for (int local : code.liveLocals(pcOf(position))) {
                found = (local & 1) != 0 ? plusIfTime(found, stack[frame + (local >> 1)]) : found;
            }
            top = frame;
        }
        return found;
    }

    private static long[] plusIfTime(long[] stamps, long value) {
        if (!Timestamps.isOne(value)) {
            return stamps;
        }
        long[] more = Arrays.copyOf(stamps, stamps.length + 1);
        more[stamps.length] = value;
        return more;
    }

    private int addNarrow(long value, int end, Heap heap, Hasher hasher) {
        if (Slots.isReference(value) && !heap.isPinned((int) value)) {
            hasher.add(Slots.WIDE);
            stack[end] = value;
            return end + 1;
        }
        hasher.add(value);
        return end;
    }

    /** Tells of each object that the thread may still use. The position must be unpacked. */
    void forEachReference(IntConsumer visitor) {
        for (int register = WAIT_OBJECT; register <= SELF; register++) {
            visit(stack[register], visitor);
        }
        int top = sp;
        for (long position = position(); position != 0; position = callerOf(position)) {
            Code code = methods[methodOf(position)].code();
            int frame = baseOf(position);
            for (int at = top - 1; at > frame + code.locals; at--) {
                if (stack[at] == Slots.WIDE) {
                    at--;
                } else {
                    visit(stack[at], visitor);
                }
            }
            for (int local : code.liveLocals(pcOf(position))) {
                if ((local & 1) == 0) {
                    visit(stack[frame + (local >> 1)], visitor);
                }
            }
            top = frame;
        }
    }

    private static void visit(long slot, IntConsumer visitor) {
        if (Slots.isReference(slot)) {
            visitor.accept((int) slot);
        }
    }

    /** The innermost method on the stack that is not one of the JDK's small helpers, or of the machine's own. */
    public VmMethod actualCaller() {
        for (long position = position(); position != 0; position = callerOf(position)) {
            VmMethod caller = methods[methodOf(position)];
            String owner = caller.owner.name;
            if (!(owner.startsWith(Program.STAND_INS)
                    || caller.owner.is(Objects.class)
                    || caller.owner.is(Arrays.class)
                    || caller.owner.is(Thread.class))) {
                return caller;
            }
        }
        return method();
    }

    /** The class of the innermost method on the stack that is of neither of two orderings. */
    VmClass ownerBeyond(Ordering skipped, Ordering alsoSkipped) {
        for (long position = position(); position != 0; position = callerOf(position)) {
            VmClass owner = methods[methodOf(position)].owner;
            if (owner.ordering != skipped && owner.ordering != alsoSkipped) {
                return owner;
            }
        }
        return method().owner;
    }

    /** The method and pc of each frame, innermost first. The position must be unpacked. */
    List<Long> positions(int limit) {
        List<Long> positions = new ArrayList<>();
        for (long position = position(); position != 0 && positions.size() < limit; position = callerOf(position)) {
            positions.add(position >>> 26 << 26);
        }
        return positions;
    }

    private long callerOf(long position) {
        return stack[baseOf(position) + methods[methodOf(position)].code().locals];
    }

    /** The methods on the stack, innermost first. */
    public List<VmMethod> callers(int limit) {
        List<VmMethod> callers = new ArrayList<>();
        for (long position : positions(limit)) {
            callers.add(methods[methodOf(position)]);
        }
        return callers;
    }

    @Override
    public int place() {
        int hash = 0;
        for (long position = stack[POSITION]; position != 0; position = callerOf(position)) {
            hash = 31 * (31 * hash + methods[methodOf(position)].name.hashCode()) + pcOf(position);
        }
        return hash;
    }

    @Override
    public long site() {
        long hash = 0;
        boolean isNearOtherCode = false;
        long position = stack[POSITION];
        for (int frame = 0; position != 0 && frame < FRAMES_OF_A_SITE; frame++) {
            hash = (hash + (position >>> 26)) * 0x9E3779B97F4A7C15L;
            isNearOtherCode |= frame < NEAREST_FRAMES && !methods[methodOf(position)].inJdk;
            position = callerOf(position);
        }
        return hash << 1 | (isNearOtherCode ? 1 : 0);
    }

    @Override
    public int depth() {
        return (int) stack[DEPTH];
    }

    @Override
    public int nextTarget() {
        return stack[WAIT_OBJECT] != 0 && waitKind() != Wait.ACCESS
                ? (int) stack[WAIT_OBJECT] + Heap.MONITOR
                : nextCell;
    }

    /** The hash of a sealed thread, with the addresses of its floating objects. */
    long exactHash() {
        long hash = stack[HASH_HIGH];
        for (int at = firstFloating(); at < extent(); at++) {
            hash = Hasher.scramble(hash + stack[at]);
        }
        return hash;
    }

    static List<Frame> framesAt(Program program, List<Long> positions) {
        List<Frame> frames = new ArrayList<>();
        for (long position : positions) {
            VmMethod method = program.methods[methodOf(position)];
            if (!method.isGenerated() && !method.owner.name.startsWith(Program.STAND_INS)) {
                frames.add(method.code().frameAt(pcOf(position)));
            }
        }
        return frames;
    }
}
