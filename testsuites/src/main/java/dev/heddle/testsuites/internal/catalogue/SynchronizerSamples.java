package dev.heddle.testsuites.internal.catalogue;

import dev.heddle.Functions;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.objects.broken.CountingBarrier;
import dev.heddle.objects.broken.FirstPermitSemaphore;
import dev.heddle.objects.broken.SharedSlotSynchronousQueue;
import dev.heddle.objects.broken.UnclaimedOfferExchanger;
import dev.heddle.objects.synchronizers.MonitorSemaphore;
import dev.heddle.objects.synchronizers.MonitorSynchronousQueue;
import dev.heddle.objects.synchronizers.SenseReversingBarrier;
import dev.heddle.objects.synchronizers.SlotExchanger;
import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.List;

/** The semaphores, barriers, exchangers and synchronous queues. */
final class SynchronizerSamples {
    private static final int SCENARIOS = 150;

    private SynchronizerSamples() {}

    static List<CheckSample<ObjectCheck<?>>> linearizability() {
        return List.of(
                sample(
                        "a monitor",
                        Contract.SEMAPHORE,
                        Candidate.of(() -> new MonitorSemaphore(0)).withPermits(0),
                        true),
                sample(
                        "sense-reversing, n = 3",
                        Contract.BARRIER,
                        parties(() -> new SenseReversingBarrier(3), 3),
                        true),
                sample("one slot", Contract.EXCHANGER, Candidate.of(SlotExchanger::new), true),
                sample(
                        "an offer that is not claimed",
                        Contract.EXCHANGER,
                        Candidate.of(UnclaimedOfferExchanger::new),
                        false),
                sample("a monitor", Contract.SYNCHRONOUS_QUEUE, Candidate.of(MonitorSynchronousQueue::new), true));
    }

    /** Those that leave a call waiting which should have ended. */
    static List<Sample> hangs() {
        return List.of(
                hang(
                        "a signal for the first permit only",
                        Contract.SEMAPHORE,
                        Candidate.of(() -> new FirstPermitSemaphore(0)).withPermits(0),
                        FailureKind.DEADLOCK),
                hang(
                        "a count alone, n = 2",
                        Contract.BARRIER,
                        parties(() -> new CountingBarrier(2), 2),
                        FailureKind.LIVELOCK),
                hang(
                        "a slot that givers share",
                        Contract.SYNCHRONOUS_QUEUE,
                        Candidate.of(SharedSlotSynchronousQueue::new),
                        FailureKind.DEADLOCK));
    }

    private static Sample hang(String setting, Contract contract, Candidate candidate, FailureKind kind) {
        return new CheckSample<>(
                contract.toString(),
                setting,
                () -> contract.object(candidate),
                List.of(Claim.without(kind, "calls end when they should", false)));
    }

    private static Candidate parties(Functions.Factory<?> factory, int count) {
        return Candidate.of(factory).withSize(count, "The number of parties");
    }

    private static CheckSample<ObjectCheck<?>> sample(
            String setting, Contract contract, Candidate candidate, boolean isRight) {
        return new CheckSample<>(
                contract.toString(),
                setting,
                () -> isRight && contract != Contract.BARRIER
                        ? contract.object(candidate).scenarios(SCENARIOS)
                        : contract.object(candidate),
                List.of(Claim.that(Property.LINEARIZABILITY, isRight)));
    }
}
