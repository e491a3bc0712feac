package dev.heddle.objects.locks;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import java.util.concurrent.atomic.AtomicIntegerArray;

/**
 * A binary tree with the {@link SymmetricLock} algorithm at each node. A process climbs from its leaf, and holds the
 * lock when it wins the root.
 *
 * <p>Starvation-free. It is not first come, first served and has no waiting bound.
 *
 * <p>Cost: three read/write bits a node, which is 3(n - 1) when n is a power of two. A process alone takes five steps a
 * level to enter and two a level to leave, over ceil(log2 n) levels.
 */
public final class TournamentLock implements ProcessLock {
    private final int processes;
    private final int levels;
    // The root is node 1. Position p is side p % 2 of node p / 2, whose winner goes on to position p / 2.
    private final AtomicIntegerArray want;
    private final AtomicIntegerArray priority;

    /** Creates a free lock for the process ids 0 to {@code processes - 1}. */
    public TournamentLock(int processes) {
        this.processes = Checks.processCount(processes);
        levels = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(processes - 1));
        want = new AtomicIntegerArray(2 << levels);
        priority = new AtomicIntegerArray(1 << levels);
    }

    @Override
    public void lock(int process) {
        Checks.process(process, processes);
        for (int level = 0; level < levels; level++) {
            win(position(process, level));
        }
    }

    private void win(int position) {
        while (true) {
            doorway(position);
            if (hasPriority(position)) {
                while (rivalWants(position)) {
                    Spin.pause();
                }
                return;
            }
            if (!rivalWants(position)) {
                return;
            }
        }
    }

    private void doorway(int position) {
        want.set(position, 0);
        while (rivalWants(position) && !hasPriority(position)) {
            Spin.pause();
        }
        want.set(position, 1);
    }

    private boolean rivalWants(int position) {
        return want.get(position ^ 1) == 1;
    }

    private boolean hasPriority(int position) {
        return priority.get(position / 2) == position % 2;
    }

    private int position(int process, int level) {
        return ((1 << levels) + process) >> level;
    }

    @Override
    public void unlock(int process) {
        Checks.process(process, processes);
        // Root first: freeing a lower node would admit a second process to a position still in use above it.
        for (int level = levels - 1; level >= 0; level--) {
            int position = position(process, level);
            priority.set(position / 2, 1 - position % 2);
            want.set(position, 0);
        }
    }

    @Override
    public int processes() {
        return processes;
    }
}
