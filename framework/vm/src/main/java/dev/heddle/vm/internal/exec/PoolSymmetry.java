package dev.heddle.vm.internal.exec;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Symmetry between the threads of the common pool, for a search that trusts the JDK's pools. Which of them runs a task, their
 * ids and names, and those that have ended are then no part of a state. It ends if the user's own code asks which thread it is on.
 */
public final class PoolSymmetry implements IntPredicate {
    private final BytecodeMachine machine;
    private InterpretedThread[] order = {};

    PoolSymmetry(BytecodeMachine machine) {
        this.machine = machine;
    }

    public boolean applies() {
        return machine.visibility.trustsCollections && !machine.locations.isObserved(Observable.POOL_THREADS_BY_USER);
    }

    /** Whether a {@code Thread} is anonymous. */
    @Override
    public boolean test(int thread) {
        return machine.threadObjects.isPooled(thread);
    }

    /** The sealed threads that tell states apart, in an order that does not depend on the indices of the pool's.  */
    InterpretedThread[] inOrder() {
        if (order.length <= machine.threadCount()) {
            order = new InterpretedThread[2 * machine.threadCount()];
        }
        int count = 0;
        for (int index = 0; index < machine.threadCount(); index++) {
            if (!test(machine.thread(index).self())) {
                order[count++] = machine.thread(index);
            }
        }
        for (int index = 0, first = count; index < machine.threadCount(); index++) {
            InterpretedThread thread = machine.thread(index);
            if (thread.isRunning() && test(thread.self())) {
                int at = count++;
                for (; at > first && hashOf(order[at - 1]) > hashOf(thread); at--) {
                    order[at] = order[at - 1];
                }
                order[at] = thread;
            }
        }
        return Arrays.copyOf(order, count);
    }

    private static long hashOf(InterpretedThread thread) {
        return thread.stack[InterpretedThread.HASH_HIGH];
    }
}
