package dev.heddle.internal.model.harness;

import dev.heddle.vm.internal.GuestThread;
import dev.heddle.vm.internal.Machine;

/** Tells whether no thread can make real progress, by running each for a few steps. */
public final class Idleness {
    private static final int LONGEST_SPIN = 32;

    private Idleness() {}

    /** Whether each thread that can move comes back to the same state if it runs alone. The harness is left as it is. */
    public static boolean holds(Harness harness) {
        Machine machine = harness.machine;
        long state = machine.fingerprint().high();
        int mark = machine.mark();
        boolean spins = true;
        for (int index = 0; spins && index < machine.threadCount(); index++) {
            GuestThread thread = machine.thread(index);
            spins = harness.options(index) == 0
                    || (thread.isRunning() ? comesBack(harness, thread, state) : harness.mayRest(thread));
            machine.undo(mark);
        }
        machine.release(mark);
        return spins;
    }

    private static boolean comesBack(Harness harness, GuestThread thread, long state) {
        long site = thread.site();
        for (int steps = 0;
                steps < LONGEST_SPIN && thread.isRunning() && harness.options(thread.index()) > 0;
                steps++) {
            if (harness.apply(Move.of(thread.index(), 0)) != null) {
                return false;
            }
            if (thread.site() == site && harness.machine.fingerprint().high() == state) {
                return true;
            }
        }
        return false;
    }
}
