package dev.heddle.testsuites.internal.catalogue;

import static dev.heddle.Generators.ints;

import dev.heddle.Functions;
import dev.heddle.Heddle;
import dev.heddle.Memory;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.objects.broken.OpaqueIndexRing;
import dev.heddle.objects.broken.PlainDoubleCheckedLazy;
import dev.heddle.objects.broken.ReleaseAcquirePetersonLock;
import dev.heddle.objects.broken.UnfencedSequenceLock;
import dev.heddle.objects.memory.DoubleCheckedLazy;
import dev.heddle.objects.memory.SequenceLock;
import dev.heddle.objects.memory.SingleProducerRing;
import java.util.List;
import java.util.function.Supplier;

/** Lessons in Java's memory model. Every one of them is right under sequential consistency. */
final class MemorySamples {
    private static final int SCENARIOS = 25;

    private static final class Port {
        private int number;

        Port() {
            number = 8080;
        }
    }

    private MemorySamples() {}

    static List<Sample> all() {
        return List.of(
                new CheckSample<>(
                        "release-acquire-peterson",
                        "n = 2",
                        Heddle.lock(ReleaseAcquirePetersonLock.class).memory(Memory.JAVA),
                        Claim.that(Property.MUTUAL_EXCLUSION, true),
                        Claim.that(Property.JAVA_MEMORY_MODEL, false)),
                lesson("double-checked", lazy(() -> new DoubleCheckedLazy<>(Port::new)), true),
                lesson("plain-double-checked", lazy(() -> new PlainDoubleCheckedLazy<>(Port::new)), false),
                lesson(
                        "seqlock",
                        Heddle.test(SequenceLock::new)
                                .voidOperation("write", SequenceLock::write, ints(1, 2), ints(3, 4))
                                .operation("read", SequenceLock::read)
                                .threads(2)
                                .calls(1),
                        true),
                lesson(
                        "unfenced-seqlock",
                        Heddle.test(UnfencedSequenceLock::new)
                                .voidOperation("write", UnfencedSequenceLock::write, ints(1, 2), ints(3, 4))
                                .operation("read", UnfencedSequenceLock::read)
                                .threads(2)
                                .calls(1),
                        false),
                lesson(
                        "single-producer-ring",
                        ring(Heddle.test(() -> new SingleProducerRing(2))
                                .operation("offer", SingleProducerRing::offer, ints(1, 9))
                                .operation("poll", SingleProducerRing::poll)),
                        true),
                lesson(
                        "opaque-index-ring",
                        ring(Heddle.test(() -> new OpaqueIndexRing(2))
                                .operation("offer", OpaqueIndexRing::offer, ints(1, 9))
                                .operation("poll", OpaqueIndexRing::poll)),
                        false));
    }

    private static ObjectCheck<?> lazy(Functions.Factory<Supplier<Port>> factory) {
        return Heddle.test(factory)
                .operation("port", port -> port.get().number)
                .threads(3)
                .calls(1);
    }

    private static ObjectCheck<?> ring(ObjectCheck<?> check) {
        return check.role("producer", "offer")
                .role("consumer", "poll")
                .threads(2)
                .calls(3);
    }

    private static Sample lesson(String name, ObjectCheck<?> check, boolean holds) {
        return new CheckSample<>(
                name,
                "Java's memory model",
                check.scenarios(SCENARIOS).memory(Memory.JAVA),
                Claim.that(Property.JAVA_MEMORY_MODEL, holds));
    }
}
