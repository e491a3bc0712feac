package dev.heddle.vm.internal;

/** What a machine makes of the order of accesses. */
public enum MemoryModel {
    /** Each read gives the newest value. */
    SEQUENTIAL,
    /** The same, but happens-before is followed, which shows every data race. */
    HAPPENS_BEFORE,
    /** A read may give any value that Java allows it, of a write that has run. */
    WEAK
}
