package dev.heddle.internal.model.search;

import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Machine;
import dev.heddle.vm.internal.SequentialRunner;

/** The limits on a call that neither ends nor repeats a state. */
public final class CallLimits {
    /** In a sampled search, a thread gives way after this many steps in a row. */
    static final int TURN = 64;

    private static final int MAX_STEPS = 50_000;

    /** A call that keeps adding to the heap makes each fingerprint slower, so it gets fewer steps. */
    private static final long MAX_VISITS = 60_000_000;

    private CallLimits() {}

    /**
     * Gives the check up if a call has run too long.
     *
     * @param fairly whether the other threads have had their turns meanwhile, so that the call is not just waiting
     */
    public static void check(Machine machine, GuestThread thread, boolean fairly) {
        boolean tooLong = thread.loops() > SequentialRunner.MAX_LOOPS
                || (fairly && (thread.steps() > MAX_STEPS || thread.steps() * machine.floatingCount() > MAX_VISITS));
        if (tooLong) {
            throw SequentialRunner.endless(machine, thread);
        }
    }
}
