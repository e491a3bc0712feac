package course;

import java.util.concurrent.atomic.AtomicIntegerArray;

/** Right: the filter lock. Each level holds back the last process to reach it. */
public class FairLock implements ProcessLock {
    private final AtomicIntegerArray level;
    private final AtomicIntegerArray victim;

    public FairLock(int processes) {
        level = new AtomicIntegerArray(processes);
        victim = new AtomicIntegerArray(processes);
    }

    @Override
    public void lock(int process) {
        for (int at = 1; at < level.length(); at++) {
            level.set(process, at);
            victim.set(at, process);
            while (victim.get(at) == process && hasRival(process, at)) {
                Thread.onSpinWait();
            }
        }
    }

    private boolean hasRival(int process, int at) {
        for (int other = 0; other < level.length(); other++) {
            if (other != process && level.get(other) >= at) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void unlock(int process) {
        level.set(process, 0);
    }
}
