package dev.heddle.vm.internal;

/** A call that a harness can start on a thread, with its arguments already imported into one machine. */
public interface Invocation {
    /** Among the arguments of {@link Machine#prepare}, stands for the machine's subject. */
    Object SUBJECT = new Object();

    /** Among the arguments of {@link Machine#prepare}, a string or a box of which each call gets a copy of its own. */
    record Fresh(Object value) {}

    /** Among the arguments of {@link Machine#prepare}, a lambda of the test's, whose captured objects the test can see. */
    record Capturing(Object lambda) {}

    /** Among the arguments of {@link Machine#prepare}, a result that the machine keeps. While there is none, the call does nothing. */
    record Kept(int slot) {}

    /** The first letter of the result's descriptor, with {@code L} for arrays too. */
    char resultKind();
}
