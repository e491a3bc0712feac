package dev.heddle.internal.model.search;

import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.SequentialRunner;

/** The limit on a call that neither ends nor repeats a state, and in which no other thread could take a part. */
public final class CallLimits {
    private CallLimits() {}

    /** Gives the check up if a call has looped for too long. */
    public static void check(Machine machine, GuestThread thread) {
        if (thread.loops() > SequentialRunner.MAX_LOOPS) {
            throw SequentialRunner.endless(machine, thread);
        }
    }
}
