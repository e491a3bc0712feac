package dev.heddle.testsuites.internal.catalogue;

import static dev.heddle.Property.DEADLOCK_FREEDOM;
import static dev.heddle.Property.FCFS;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.STARVATION_FREEDOM;
import static dev.heddle.testsuites.internal.catalogue.Claim.that;

import dev.heddle.Heddle;
import dev.heddle.objects.broken.OneFlagSafeBakeryLock;
import dev.heddle.objects.locks.SafeBakeryLock;
import dev.heddle.objects.registers.SafeRegister;
import java.util.List;

/** The bakery on safe registers, and the variant that needs atomic ones. */
final class SafeBakerySamples {
    private SafeBakerySamples() {}

    static List<Sample> all() {
        Claim excludes = that(MUTUAL_EXCLUSION, true);
        Claim isLive = that(DEADLOCK_FREEDOM, true);
        return List.of(
                new CheckSample<>(
                        "safe-bakery",
                        "n = 2",
                        Heddle.lock(SafeBakeryLock.class).doorway("doorway"),
                        excludes,
                        isLive,
                        that(STARVATION_FREEDOM, false),
                        that(FCFS, true)),
                new CheckSample<>(
                        "safe-bakery",
                        "n = 3, 1 round",
                        Heddle.lock(SafeBakeryLock.class).processes(3).rounds(1),
                        excludes,
                        isLive),
                new CheckSample<>(
                        "one-flag-safe-bakery",
                        "n = 2",
                        Heddle.lock(OneFlagSafeBakeryLock.class),
                        that(MUTUAL_EXCLUSION, false)),
                new CheckSample<>(
                        "one-flag-safe-bakery",
                        "n = 2, if its registers were atomic",
                        Heddle.lock(OneFlagSafeBakeryLock.class).atomic(SafeRegister.class.getName()),
                        excludes));
    }
}
