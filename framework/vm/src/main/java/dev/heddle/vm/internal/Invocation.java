package dev.heddle.vm.internal;

/** A call that a harness can start on a thread, with its arguments already imported into one machine. */
public interface Invocation {
    /** Among the arguments of {@link Machine#prepare}, stands for the machine's subject. */
    Object SUBJECT = new Object();

    /** The first letter of the result's descriptor, with {@code L} for arrays too. */
    char resultKind();
}
