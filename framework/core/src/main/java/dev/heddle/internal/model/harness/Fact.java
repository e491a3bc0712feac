package dev.heddle.internal.model.harness;

/** What the label of a lock's state says of each process. A process of which none holds is in its remainder. */
public enum Fact {
    /** Trying, and not yet past the doorway. */
    IN_DOORWAY(0),
    /** Trying, and past the doorway. */
    WAITING(1),
    TRYING(0, 1),
    CRITICAL(2),
    EXITING(3),
    /** Anywhere but in the remainder. */
    ACTIVE(0, 1, 2, 3),
    READING(4),
    /** In a call that must end even if the lock never becomes free. */
    ABORTING(5);

    /** A label has this many bits for each simple fact, and so room for this many processes. */
    public static final int WIDTH = 10;

    private static final int EVERYONE = (1 << WIDTH) - 1;

    /** The fact holds of process 0 if a label has any of these. */
    private final long bits;

    Fact(int... fields) {
        long all = 0;
        for (int field : fields) {
            all |= 1L << (field * WIDTH);
        }
        bits = all;
    }

    public long of(int process) {
        return bits << process;
    }

    public long ofAnyone() {
        return bits * EVERYONE;
    }

    public boolean holdsOf(int process, long label) {
        return (label & of(process)) != 0;
    }

    /** As bits, the processes of which this holds. */
    public int processesIn(long label) {
        int processes = 0;
        for (long rest = label & ofAnyone(); rest != 0; rest >>>= WIDTH) {
            processes |= (int) rest & EVERYONE;
        }
        return processes;
    }

    /** Whether several processes are in the critical section, and not all to read. */
    public static boolean isCollision(long label) {
        return Long.bitCount(label & CRITICAL.ofAnyone()) > 1
                && (CRITICAL.processesIn(label) & ~READING.processesIn(label)) != 0;
    }
}
