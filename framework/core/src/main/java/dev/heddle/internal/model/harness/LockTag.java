package dev.heddle.internal.model.harness;

import dev.heddle.Processes.Section;
import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Machine;

/** The parts of the tag in which a lock's harness keeps where a process stands. */
@SuppressWarnings("EnumOrdinal") // A tag is never stored.
enum LockTag {
    SECTION(0, 3),
    /** How many rounds the process has begun, if they are bounded. */
    ROUNDS(3, 29),
    /** Which acquisition it is in. */
    CALL(32, 4),
    /** How many times it has taken the lock again. */
    DEPTH(36, 2),
    /** It has begun to give those holds back. */
    UNWINDING(38, 1),
    READING(39, 1),
    ABORTING(40, 1),
    /** It was interrupted, and the flag may still be up. */
    INTERRUPTED(41, 1),
    /** It is in {@code readLock()} or {@code writeLock()}, or has yet to call the result. */
    FETCHING(42, 1);

    private static final Section[] SECTIONS = Section.values();

    private final int shift;
    private final long mask;

    LockTag(int shift, int width) {
        this.shift = shift;
        mask = (1L << width) - 1;
    }

    int of(GuestThread thread) {
        return (int) (thread.tag() >>> shift & mask);
    }

    boolean isSetIn(GuestThread thread) {
        return of(thread) != 0;
    }

    void set(Machine machine, GuestThread thread, int value) {
        if (of(thread) != value) {
            machine.setTag(thread, (thread.tag() & ~(mask << shift)) | (long) value << shift);
        }
    }

    void set(Machine machine, GuestThread thread, boolean value) {
        set(machine, thread, value ? 1 : 0);
    }

    static Section sectionOf(GuestThread thread) {
        return SECTIONS[SECTION.of(thread)];
    }

    static void moveTo(Machine machine, GuestThread thread, Section section) {
        SECTION.set(machine, thread, section.ordinal());
    }
}
