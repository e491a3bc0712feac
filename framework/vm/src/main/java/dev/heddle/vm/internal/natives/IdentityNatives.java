package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.VmClass;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.BytecodeMachine;
import dev.heddle.vm.internal.exec.NativeCall;

/** Identity hashes and thread ids, which follow the machine's {@link IdentityLayout}. */
final class IdentityNatives {
    private IdentityNatives() {}

    static long identityHash(NativeCall call) {
        BytecodeMachine machine = call.machine;
        int object = call.reference(0);
        if (object == 0) {
            return 0;
        }
        int hash = machine.monitors.identityHash(object);
        if (hash == 0) {
            int fixed = machine.heap.imports.identityHash(object);
            if (fixed != 0) {
                return fixed;
            }
            hash = machine.layout.identityHash(World.HASHES.next(machine.heap));
            machine.monitors.setIdentityHash(object, hash);
        }
        VmClass type = machine.heap.classOf(object);
        if (type.origin == Origin.USER || type.is(Object.class)) {
            // Even in one of the JDK's tables, the hash decides the order in which the user's objects come out.
            machine.assumptions.caveats().noteIdentityRead();
        }
        noteRead(machine, "identity hashes took a few values only, and never equal ones");
        return hash;
    }

    static long threadId(NativeCall call, VmMethod method) {
        noteRead(call.machine, "thread ids took a few values only");
        call.markPure();
        return call.interpret(method);
    }

    /** The JDK's own code is known to work with any values, and a log only shows them. */
    private static void noteRead(BytecodeMachine machine, String gap) {
        VmMethod caller = machine.current().actualCaller();
        if (!caller.inJdk && !LogNatives.isLibrary(caller.owner.name)) {
            machine.assumptions.caveats().noteIdentityRead();
            machine.assumptions.noteGapHere(gap, gap);
        }
    }
}
