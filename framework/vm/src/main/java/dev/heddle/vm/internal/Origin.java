package dev.heddle.vm.internal;

/** Whose code a class is. */
public enum Origin {
    /** The JDK, and the machine's stand-ins for it. */
    JDK,
    /** A jar that the user depends on. */
    LIBRARY,
    USER
}
