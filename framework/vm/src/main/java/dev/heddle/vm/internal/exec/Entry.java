package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.code.VmMethod;

/** A call that a harness can start on a thread, with its arguments already imported into one machine. */
public final class Entry {
    /** Among the arguments of {@link Machine#prepare}, stands for the machine's subject. */
    public static final Object SUBJECT = new Object();

    static final long SUBJECT_SLOT = -1;

    final VmMethod method;
    final long[] arguments;

    Entry(VmMethod method, long[] arguments) {
        this.method = method;
        this.arguments = arguments;
    }

    /** The first letter of the result's descriptor, with {@code L} for arrays too. */
    public char resultKind() {
        return method.returnKind;
    }
}
