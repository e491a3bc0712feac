package dev.heddle.internal.model.harness;

/** The one kind of choice: which thread steps, and which way it goes if it has several. A schedule is a list of moves. */
public final class Move {
    /** How many bits a move takes. */
    public static final int BITS = 12;

    /** Marks a move that may happen but never has to, such as a spurious wake-up. */
    static final int OPTIONAL = 1 << 11;

    private Move() {}

    static int of(int thread, int option) {
        return thread | option << 5;
    }

    public static int thread(int move) {
        return move & 31;
    }

    static int option(int move) {
        return move >> 5 & 63;
    }

    public static boolean isOptional(int move) {
        return (move & OPTIONAL) != 0;
    }
}
