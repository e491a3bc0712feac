package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.heap.Heap;
import dev.heddle.vm.internal.jit.NotInlined;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Remembers steps, so that most need no interpreting. A thread passes through few states of its own, however many the
 * whole system has; and a step that uses only constants and one cell of a pinned object depends on nothing but the
 * thread's state and that cell's value.
 */
final class StepCache {
    private static final int SIZE = 1 << 12;
    private static final int MOST_VALUES = 16;

    /** The steps from one state of a thread. They all start with the same access, if they have one. */
    private static final class Steps {
        final long high;
        final long low;
        final int search;
        final int object;
        final int slot;
        final char kind;

        @Nullable
        Outcome first;

        int count;

        Steps(long high, long low, int search, int object, int slot, char kind) {
            this.high = high;
            this.low = low;
            this.search = search;
            this.object = object;
            this.slot = slot;
            this.kind = kind;
        }
    }

    /** The step for one value of the cell. */
    private static final class Outcome {
        long before;
        long after;
        long[] thread = {};
        long footprint;
        long result;
        boolean callEnded;
        boolean watchedMethodReturned;

        @Nullable
        Outcome next;
    }

    /** The value that the current step's visible access found. */
    long valueBefore;

    private final BytecodeMachine machine;
    private final Heap heap;
    private final @Nullable Steps[] table = new Steps[SIZE];
    private int search;
    private long high;
    private long low;
    private int top;

    StepCache(BytecodeMachine machine) {
        this.machine = machine;
        this.heap = machine.heap;
    }

    /** What is constant and what is pinned may differ from one search to the next. */
    void clear() {
        search++;
    }

    /** Takes a self-contained thread's step from the cache and returns true, or gets ready to remember it. */
    @NotInlined
    boolean replay(InterpretedThread thread) {
        long[] stack = thread.stack;
        high = stack[InterpretedThread.HASH_HIGH];
        low = stack[InterpretedThread.HASH_LOW];
        top = heap.top();
        Steps steps = find();
        if (steps == null) {
            return false;
        }
        long value = steps.object == 0 ? 0 : heap.read(steps.object, steps.slot);
        for (Outcome outcome = steps.first; outcome != null; outcome = outcome.next) {
            if (outcome.before == value) {
                if (outcome.after != value) {
                    heap.write(steps.object, steps.slot, outcome.after, steps.kind);
                }
                thread.become(outcome.thread);
                machine.visibility.repeat(steps.object, steps.slot, outcome.footprint);
                machine.repeat(outcome.callEnded, outcome.result, outcome.watchedMethodReturned);
                return true;
            }
        }
        return false;
    }

    private @Nullable Steps find() {
        Steps steps = table[(int) high & (SIZE - 1)];
        return steps != null && steps.high == high && steps.low == low && steps.search == search ? steps : null;
    }

    /** Takes the thread, sealed again, after a simple step. */
    @NotInlined
    void remember(InterpretedThread thread, boolean callEnded) {
        Visibility step = machine.visibility;
        int object = step.firstCell() == 0 ? 0 : step.firstObject();
        int slot = step.firstCell() - object;
        char kind = object == 0 ? 'V' : heap.kindOf(object, slot);
        long before = object == 0 ? 0 : valueBefore;
        long after = object == 0 ? 0 : heap.read(object, slot);
        if (!thread.isSelfContained()
                || heap.top() != top
                || floats(object)
                || (kind == 'L' && (floats((int) before) || floats((int) after)))) {
            return;
        }
        Steps steps = find();
        if (steps == null) {
            steps = new Steps(high, low, search, object, slot, kind);
            table[(int) high & (SIZE - 1)] = steps;
        }
        if (steps.count++ < MOST_VALUES) {
            Outcome outcome = new Outcome();
            outcome.before = before;
            outcome.after = after;
            outcome.thread = Arrays.copyOf(thread.stack, thread.extent());
            outcome.footprint = step.packed();
            outcome.result = machine.result();
            outcome.callEnded = callEnded;
            outcome.watchedMethodReturned = machine.watchedMethodReturned;
            outcome.next = steps.first;
            steps.first = outcome;
        }
    }

    private boolean floats(int object) {
        return object != 0 && !heap.isPinned(object);
    }
}
