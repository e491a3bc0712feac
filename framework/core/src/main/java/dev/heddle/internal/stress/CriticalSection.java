package dev.heddle.internal.stress;

import dev.heddle.internal.host.calls.HostLock;
import dev.heddle.internal.host.calls.SubjectAction;
import java.lang.invoke.VarHandle;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A lock and the critical section that it guards. Only plain accesses are made, so the lock alone orders them. */
final class CriticalSection {
    private static final int LONGEST_STAY = 64;

    final Object lock;

    /** Each process has its own cell of these two. */
    private final HostLock.@Nullable Hold[] holds;

    private final int[] writes;
    private int occupant;
    private int entries;
    private boolean shared;

    @SuppressWarnings("UnusedVariable") // Writing it keeps the stay from being compiled away.
    private long noise;

    CriticalSection(Object lock, int processes) {
        this.lock = lock;
        holds = new HostLock.Hold[processes];
        writes = new int[processes];
    }

    /** Whether two processes are known to have been inside together, once all have ended. */
    boolean wasShared() {
        return shared || entries != Arrays.stream(writes).sum();
    }

    boolean sawIntruder() {
        return shared;
    }

    private void write(int process, boolean crowded) {
        int before = entries;
        boolean occupied = occupant != 0;
        occupant = process + 1;
        stay(crowded);
        if (occupied || occupant != process + 1) {
            shared = true;
        }
        occupant = 0;
        entries = before + 1;
        writes[process]++;
    }

    private void read(boolean crowded) {
        int before = entries;
        boolean occupied = occupant != 0;
        stay(crowded);
        if (occupied || occupant != 0 || entries != before) {
            shared = true;
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // With too few cores, only a yield lets another process try to enter.
    private void stay(boolean crowded) {
        // These order nothing on the processor that the lock does not, but keep the compiler from merging the accesses.
        VarHandle.releaseFence();
        long random = ThreadLocalRandom.current().nextLong();
        if (crowded && random >>> 60 == 0) {
            Thread.yield();
        }
        for (int rounds = (int) random & (LONGEST_STAY - 1); rounds > 0; rounds--) {
            random = random * random + rounds;
        }
        noise += random;
        VarHandle.acquireFence();
    }

    /** One round of a process, as two actions: up to the end of the critical section, and unlocking. */
    static List<SubjectAction> round(HostLock calls, int process, boolean crowded) {
        return List.of(subject -> ((CriticalSection) subject).visit(calls, process, crowded), subject -> {
            CriticalSection section = (CriticalSection) subject;
            HostLock.Hold hold = section.holds[process];
            section.holds[process] = null;
            return hold == null ? null : calls.leave(section.lock, process, hold);
        });
    }

    private @Nullable Object visit(HostLock calls, int process, boolean crowded) {
        Object entered = calls.enter(lock, process, ThreadLocalRandom.current().nextInt(calls.ways()));
        if (!(entered instanceof HostLock.Hold hold)) {
            return entered;
        }
        holds[process] = hold;
        if (hold.reads()) {
            read(crowded);
        } else {
            write(process, crowded);
        }
        return null;
    }
}
