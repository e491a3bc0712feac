package dev.heddle.internal.host.threads;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.host.calls.HostCall;
import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.result.FailureKind;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Runs the user's set-up on each worker of a pool, in the order of their indexes. */
final class HostThreadSetUp {
    private HostThreadSetUp() {}

    /** Takes the set-up if there is one. */
    static void run(WorkerPool pool, @Nullable Target setUp) {
        for (int index = 0; setUp != null && index < pool.main(); index++) {
            run(pool, setUp, index);
        }
    }

    private static void run(WorkerPool pool, Target setUp, int index) {
        AtomicReference<@Nullable Object> result = new AtomicReference<>();
        WorkerThread worker = pool.submit(index, () -> result.set(HostCall.invoke(setUp, List.of(index))));
        String what = "Setting thread " + index + " up";
        String wayOut = " The set-up must succeed for each of the " + pool.main() + " threads";
        StallDetector stalls = new StallDetector(pool.timeout);
        while (!stalls.await(List.of(worker))) {
            stalls.observe(0, List.of(worker));
            if (stalls.isHung()) {
                throw new MisuseException(what + " never ends." + wayOut);
            }
        }
        if (result.get() instanceof Threw threw) {
            throw new MisuseException(
                    threw.failure(FailureKind.EXCEPTION, what, "").message() + wayOut);
        }
    }
}
