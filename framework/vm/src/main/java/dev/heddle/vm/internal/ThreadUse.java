package dev.heddle.vm.internal;

/** How far a program tells the threads that call it apart, from least to most. */
public enum ThreadUse {
    /** Not at all, so idle threads are interchangeable. */
    NONE,
    /** It leaves something with a thread, such as a lock or a thread local. Threads that have yet to run are interchangeable. */
    STATE,
    /** It can read a thread's name, id or seeds. */
    IDENTITY
}
