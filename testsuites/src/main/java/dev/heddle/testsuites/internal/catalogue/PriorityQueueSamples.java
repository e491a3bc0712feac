package dev.heddle.testsuites.internal.catalogue;

import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.objects.broken.BinScanPriorityQueue;
import dev.heddle.objects.collections.LockedHeap;
import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;

/** The priority queues. */
final class PriorityQueueSamples {
    private static final int SCENARIOS = 40;

    private PriorityQueueSamples() {}

    static List<CheckSample<ObjectCheck<?>>> all() {
        Candidate heap = Candidate.of(() -> new LockedHeap<>(new ReentrantLock()));
        Candidate bins = Candidate.of(() -> new BinScanPriorityQueue<>(2)).withSize(2, "The number of priorities");
        return List.of(
                new CheckSample<>(
                        "priority-queue",
                        "a heap on a lock",
                        () -> Contract.PRIORITY_QUEUE.object(heap).scenarios(SCENARIOS),
                        List.of(Claim.that(Property.LINEARIZABILITY, true))),
                new CheckSample<>(
                        "priority-queue",
                        "a scan of bins",
                        () -> Contract.PRIORITY_QUEUE.object(bins),
                        List.of(Claim.that(Property.LINEARIZABILITY, false))));
    }
}
