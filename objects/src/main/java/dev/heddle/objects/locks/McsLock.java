package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.McsNode;
import dev.heddle.objects.internal.Spin;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The list lock of Mellor-Crummey and Scott: a process swaps its node into the tail, links it behind the node that was
 * there, and spins on its own node.
 *
 * <p>Starvation-free and first come, first served, with a waiting bound of n - 1. No two waiters spin on the same
 * register. The exit is not bounded: it may wait for a successor that has swapped but not yet linked.
 *
 * <p>Cost: the tail and two registers a process. A process alone takes five steps to enter and one to leave.
 */
public final class McsLock implements ProcessLock {
    private final int processes;
    private final AtomicReference<@Nullable McsNode> tail = new AtomicReference<>();
    private final McsNode[] nodes;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public McsLock(int processes) {
        this.processes = Checks.processCount(processes);
        nodes = McsNode.onePerProcess(processes);
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        McsNode mine = nodes[process];
        McsNode ahead = doorway(mine);
        if (ahead != null) {
            ahead.next = mine;
        } else {
            mine.mayEnter = true;
        }
        while (!mine.mayEnter) {
            Spin.pause();
        }
    }

    private @Nullable McsNode doorway(McsNode mine) {
        mine.mayEnter = false;
        mine.next = null;
        return tail.getAndSet(mine);
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        McsNode mine = nodes[process];
        if (!tail.compareAndSet(mine, null)) {
            while (mine.next == null) {
                Spin.pause();
            }
            mine.next.mayEnter = true;
        }
    }

    @Override
    public int processes() {
        return processes;
    }
}
