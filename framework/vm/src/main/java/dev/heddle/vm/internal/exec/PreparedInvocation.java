package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Invocation;
import dev.heddle.vm.internal.code.VmMethod;

/** A method and the slots of its arguments. */
final class PreparedInvocation implements Invocation {

    static final long SUBJECT_SLOT = -1;

    final VmMethod method;
    final long[] arguments;

    PreparedInvocation(VmMethod method, long[] arguments) {
        this.method = method;
        this.arguments = arguments;
    }

    @Override
    public char resultKind() {
        return method.returnKind;
    }
}
