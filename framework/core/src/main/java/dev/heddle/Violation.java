package dev.heddle;

/** A counterexample. Only Heddle implements this interface, and later releases may add to it. */
public interface Violation {
    /** What went wrong, as JSON spells it: {@code not-linearizable}, {@code deadlock}, {@code exception} and so on. */
    String kind();

    /** What went wrong, in a sentence or two. */
    String message();

    /** A token from which the same schedule can be run again. */
    String replay();

    /** The scenario and its schedule, as text. */
    String report();
}
