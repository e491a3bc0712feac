package dev.heddle.objects.broken;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.McsNode;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.locks.ProcessLock;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The MCS lock without the exit's wait for a link: a successor that has swapped but not yet linked waits for ever.
 *
 * <p>The write through a null link throws, and the waiter is never woken.
 */
public final class ImpatientMcsLock implements ProcessLock {
    private final int processes;
    private final AtomicReference<@Nullable McsNode> tail = new AtomicReference<>();
    private final McsNode[] nodes;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public ImpatientMcsLock(int processes) {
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
            McsNode successor = mine.next; // Wrong: should wait until this is set.
            Objects.requireNonNull(successor, "the link to hand over through").mayEnter = true;
        }
    }

    @Override
    public int processes() {
        return processes;
    }
}
