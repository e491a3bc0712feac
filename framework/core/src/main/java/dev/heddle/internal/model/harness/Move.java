package dev.heddle.internal.model.harness;

/** The one kind of choice: which thread steps, and which way it goes if it has several. A schedule is a list of moves. */
public final class Move {
    /** How many bits a move takes, if its thread is one of the first {@link #LOW_THREADS}. Other threads use the bits above. */
    public static final int BITS = 12;

    /** Marks a move that may happen but never has to, such as a spurious wake-up. */
    static final int OPTIONAL = 1 << 11;

    public static final int LOW_THREADS = 32;

    /** As an option: the thread does not step, but time passes up to the moment that it waits for. */
    static final int TIME = 63;

    private Move() {}

    public static int of(int thread, int option) {
        return (thread & 31) | option << 5 | thread >> 5 << BITS;
    }

    public static int thread(int move) {
        return (move & 31) | move >> BITS << 5;
    }

    public static int option(int move) {
        return move >> 5 & 63;
    }

    public static boolean isOptional(int move) {
        return (move & OPTIONAL) != 0;
    }
}
