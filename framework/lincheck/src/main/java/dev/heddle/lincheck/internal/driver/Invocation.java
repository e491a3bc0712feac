package dev.heddle.lincheck.internal.driver;

import dev.heddle.internal.host.calls.HostCall;
import org.jspecify.annotations.Nullable;

/** A call of an operation. Like all that the bridge holds, it is no record or lambda, whose fields Lincheck cannot read. */
final class Invocation implements Work {
    /** Lincheck is told to treat this method as one step. */
    static final String ATOMIC_METHOD = "runAtomically";

    private final HostCall call;
    private final boolean atomic;

    /** Lincheck applies a guarantee where a method is called, and so not to an operation that reflection calls. */
    Invocation(HostCall call, boolean atomic) {
        this.call = call;
        this.atomic = atomic;
    }

    @Override
    public @Nullable Object run(Object subject) {
        return atomic ? runAtomically(subject) : call.run(subject);
    }

    private @Nullable Object runAtomically(Object subject) {
        return call.run(subject);
    }
}
