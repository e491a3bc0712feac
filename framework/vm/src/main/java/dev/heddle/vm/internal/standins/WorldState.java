package dev.heddle.vm.internal.standins;

import org.jspecify.annotations.Nullable;

/** The state of the virtual outside world. Native methods read and write each machine's copy. */
public final class WorldState {
    /** How many identity hashes have been given out. */
    static long hashes;

    /** How many threads the guest has made. */
    static long threads;

    /** Stands for the clock, as a variable that threads read and write. */
    static long clock;

    /** How many draws that must all differ have been made. */
    static long draws;

    /** The byte arrays that stand for memory outside the heap. */
    static Object @Nullable [] blocks;

    /** The exceptions that futures hold, and that nobody has read. */
    static Object @Nullable [] unread;

    /** The results that later calls of a scenario take. */
    static Object @Nullable [] kept;

    private WorldState() {}
}
