package course;

import java.util.concurrent.atomic.AtomicIntegerArray;

/** Wrong: the one-bit lock. It excludes, but a process gives way to all with lower numbers, and can starve. */
public class FairLock implements ProcessLock {
    private final AtomicIntegerArray wants;

    public FairLock(int processes) {
        wants = new AtomicIntegerArray(processes);
    }

    @Override
    public void lock(int process) {
        do {
            wants.set(process, 0);
            while (anyWants(0, process)) {
                Thread.onSpinWait();
            }
            wants.set(process, 1);
        } while (anyWants(0, process));
        while (anyWants(process + 1, wants.length())) {
            Thread.onSpinWait();
        }
    }

    private boolean anyWants(int from, int to) {
        while (from < to && wants.get(from) == 0) {
            from++;
        }
        return from < to;
    }

    @Override
    public void unlock(int process) {
        wants.set(process, 0);
    }
}
