package dev.heddle.internal.stress;

import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.host.calls.SubjectAction;
import dev.heddle.internal.host.calls.Threw;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;

/** A lock and the critical section that it guards. Only plain accesses are made, so the lock alone orders them. */
final class CriticalSection {
    private static final int LONGEST_STAY = 64;

    final Object lock;

    private int occupant;
    private int entries;
    private boolean shared;

    @SuppressWarnings("UnusedVariable") // Writing it keeps the stay from being compiled away.
    private long noise;

    CriticalSection(Object lock) {
        this.lock = lock;
    }

    /** Whether two processes are known to have been inside together, once so many have been through. */
    boolean wasShared(int expected) {
        return shared || entries != expected;
    }

    boolean sawIntruder() {
        return shared;
    }

    @SuppressWarnings("ThreadPriorityCheck") // With too few cores, only a yield lets another process try to enter.
    private void visit(int process, boolean crowded) {
        int before = entries;
        boolean occupied = occupant != 0;
        occupant = process + 1;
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
        if (occupied || occupant != process + 1) {
            shared = true;
        }
        occupant = 0;
        entries = before + 1;
    }

    /** One round of a process, as two actions: up to the end of the critical section, and unlocking. */
    static List<SubjectAction> round(LockTest.Methods methods, int process, boolean crowded) {
        List<Object> arguments = methods.lock().getParameterCount() == 0 ? List.of() : List.of(process);
        HostCall lock = new HostCall("lock", new Target(methods.lock(), null), arguments);
        HostCall unlock = new HostCall("unlock", new Target(methods.unlock(), null), arguments);
        return List.of(
                subject -> {
                    CriticalSection section = (CriticalSection) subject;
                    Object result = lock.run(section.lock);
                    if (!(result instanceof Threw)) {
                        section.visit(process, crowded);
                    }
                    return result;
                },
                subject -> unlock.run(((CriticalSection) subject).lock));
    }
}
