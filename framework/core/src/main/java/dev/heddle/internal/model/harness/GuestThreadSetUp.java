package dev.heddle.internal.model.harness;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.Target;
import dev.heddle.vm.internal.SequentialRunner.Ending;
import dev.heddle.vm.internal.ThreadUse;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the user's set-up on each worker of a machine, in the order of their indexes. */
public final class GuestThreadSetUp {
    private GuestThreadSetUp() {}

    /** Takes a fixture whose subject is newly made, and the set-up if there is one. */
    static void run(Fixture fixture, @Nullable Target setUp) {
        run(fixture, setUp, fixture.workers);
    }

    /** Sets up only so many of the first workers. */
    public static void run(Fixture fixture, @Nullable Target setUp, int workers) {
        if (setUp == null) {
            return;
        }
        if (fixture.hasStartedThreads()) {
            throw new MisuseException(
                    "Threads cannot be set up after a constructor that starts a thread, which might draw an id"
                            + " first. Start it in an operation, or leave the set-up out");
        }
        for (int index = 0; index < workers; index++) {
            Ending ending =
                    fixture.runner.run(fixture.machine.thread(index), fixture.prepareAlone(setUp, List.of(index)));
            String what = "Setting thread " + index + " up";
            if (ending != Ending.RETURNED) {
                throw new MisuseException(
                        (ending == Ending.THREW ? fixture.exception(what).message() : what + " never ends.")
                                + " The set-up must succeed for each of the " + workers + " threads");
            }
        }
        // The threads now differ in what they will read, though no run may show it.
        fixture.machine.assumptions().caveats().noteThreadUse(ThreadUse.IDENTITY);
    }
}
