package dev.heddle.vm.internal.standins;

import org.jspecify.annotations.Nullable;

/** The state of the virtual outside world. Native methods read and write each machine's copy. */
public final class WorldState {
    /** How many identity hashes have been given out. */
    static long hashes;

    /** How many threads the guest has made. */
    static long threads;

    /** Nanoseconds since the run began. */
    static long clock;

    /** 1 once the clock has been read. Until then it need not move, and does not tell states apart. */
    static long observed;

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
