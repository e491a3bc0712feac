package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.BlockCheck;
import dev.heddle.Functions.Factory;
import dev.heddle.Heddle;
import dev.heddle.Verdict;
import dev.heddle.objects.broken.OneCollectSnapshot;
import dev.heddle.objects.snapshots.EmbeddedScanSnapshot;
import dev.heddle.objects.snapshots.Snapshot;
import org.junit.jupiter.api.Test;

/** A global predicate, "every process is idle", is only sound on an atomic snapshot of the processes' flags. */
class TerminationTest {
    /** Process 1 hands work to process 0 and only then goes idle, so some process is always busy. */
    private static BlockCheck neverLooksTerminated(Factory<Snapshot<Boolean>> flags) {
        return Heddle.explore(() -> {
            Snapshot<Boolean> busy = flags.create();
            busy.update(1, true);
            Thread handOver = new Thread(() -> {
                busy.update(0, true);
                busy.update(1, false);
            });
            handOver.start();
            assertTrue(busy.scan().contains(true), "termination was declared too early");
            handOver.join();
        });
    }

    @Test
    void holdsOnAnAtomicSnapshot() {
        neverLooksTerminated(() -> new EmbeddedScanSnapshot<>(2, false)).verify();
    }

    @Test
    void failsOnOneCollect() {
        assertEquals(
                Verdict.VIOLATED,
                neverLooksTerminated(() -> new OneCollectSnapshot<>(2, false))
                        .run()
                        .verdict());
    }
}
