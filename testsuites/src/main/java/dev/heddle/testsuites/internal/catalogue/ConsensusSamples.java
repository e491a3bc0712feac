package dev.heddle.testsuites.internal.catalogue;

import dev.heddle.Functions;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.objects.broken.LateProposalConsensus;
import dev.heddle.objects.broken.ReadWriteConsensus;
import dev.heddle.objects.consensus.CompareAndSwapConsensus;
import dev.heddle.objects.consensus.TestAndSetConsensus;
import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.ArrayList;
import java.util.List;

/** The consensus protocols. */
final class ConsensusSamples {
    private ConsensusSamples() {}

    static List<CheckSample<ObjectCheck<?>>> linearizability() {
        return List.of(
                sample("compare-and-swap", 3, () -> new CompareAndSwapConsensus<>(3), right()),
                sample("test-and-set", 2, TestAndSetConsensus::new, right()),
                sample("reads and writes", 2, () -> new ReadWriteConsensus<>(2), without(Property.AGREEMENT)),
                sample("a late proposal", 2, () -> new LateProposalConsensus<>(0), without(Property.VALIDITY)));
    }

    static List<Sample> progress() {
        List<Sample> samples = new ArrayList<>();
        for (CheckSample<ObjectCheck<?>> sample : linearizability()) {
            if (sample.expects(Property.LINEARIZABILITY).orElseThrow()) {
                samples.add(new CheckSample<>(
                        sample.name(),
                        sample.setting(),
                        () -> sample.check().require(Property.WAIT_FREEDOM),
                        List.of(Claim.that(Property.WAIT_FREEDOM, true))));
            }
        }
        return samples;
    }

    private static List<Claim> right() {
        return List.of(
                Claim.that(Property.LINEARIZABILITY, true),
                derived(Property.AGREEMENT, true),
                derived(Property.VALIDITY, true));
    }

    private static List<Claim> without(Property lost) {
        return List.of(Claim.that(Property.LINEARIZABILITY, false), derived(lost, false));
    }

    private static Claim derived(Property property, boolean holds) {
        Claim plain = Claim.that(property, holds);
        return new Claim(plain.about(), plain.expected(), plain.reading().compose(Contract.CONSENSUS::interpret));
    }

    private static CheckSample<ObjectCheck<?>> sample(
            String means, int processes, Functions.Factory<?> factory, List<Claim> claims) {
        Candidate candidate = Candidate.of(factory).withSize(processes, "The number of processes");
        return new CheckSample<>(
                "consensus", "by " + means + ", n = " + processes, () -> Contract.CONSENSUS.object(candidate), claims);
    }
}
