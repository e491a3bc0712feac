package dev.heddle.testsuites.internal.catalogue;

import dev.heddle.LockCheck;
import dev.heddle.Property;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.util.Lists;
import dev.heddle.objects.broken.DanglingElseLock;
import dev.heddle.objects.broken.ExitTypoLock;
import dev.heddle.objects.broken.FlagsOnlyLock;
import dev.heddle.objects.broken.ImpatientMcsLock;
import dev.heddle.objects.broken.LabelFirstLamportLock;
import dev.heddle.objects.broken.NoChoosingBakeryLock;
import dev.heddle.objects.broken.OneRegisterLock;
import dev.heddle.objects.broken.ReadThenWriteLock;
import dev.heddle.objects.broken.ReadWriteTicketLock;
import dev.heddle.objects.broken.SelfWaitingBakeryLock;
import dev.heddle.objects.broken.ShortAndersonLock;
import dev.heddle.objects.broken.SwappedPetersonLock;
import dev.heddle.objects.broken.TailWakingMcsLock;
import dev.heddle.objects.broken.TiesPassBakeryLock;
import dev.heddle.objects.broken.TiesWaitBakeryLock;
import dev.heddle.objects.broken.TwoRegisterLock;
import dev.heddle.objects.broken.VictimOnlyLock;
import dev.heddle.objects.broken.WaitThenWriteLock;
import dev.heddle.objects.broken.ZeroLabelLamportLock;
import java.util.ArrayList;
import java.util.List;

/** The broken locks, each refuted for the property that it loses and for no other of the two. */
final class BrokenLockSamples {
    private static final List<Claim> NO_EXCLUSION = claims(false, true);
    private static final List<Claim> DEADLOCKS = claims(true, false);
    private static final List<Claim> NEITHER = claims(false, false);

    private final List<CheckSample<LockCheck<?>>> samples = new ArrayList<>();

    private BrokenLockSamples() {}

    static List<CheckSample<LockCheck<?>>> all() {
        BrokenLockSamples locks = new BrokenLockSamples();
        List<Claim> nullLink = Lists.plus(DEADLOCKS, Claim.without(FailureKind.EXCEPTION, "throws nothing", false));
        locks.finite("read-then-write", ReadThenWriteLock.class, NEITHER, 2, 3);
        locks.finite("wait-then-write", WaitThenWriteLock.class, NO_EXCLUSION, 2, 3);
        locks.growing("read-write-ticket", ReadWriteTicketLock.class, NEITHER);
        locks.finite("short-anderson", ShortAndersonLock.class, NO_EXCLUSION, 2);
        locks.finite("short-anderson", ShortAndersonLock.class, NEITHER, 3);
        locks.finite("tail-waking-mcs", TailWakingMcsLock.class, nullLink, 2, 3);
        locks.finite("impatient-mcs", ImpatientMcsLock.class, nullLink, 2, 3);
        locks.growing("no-choosing-bakery", NoChoosingBakeryLock.class, NO_EXCLUSION);
        locks.growing("ties-pass-bakery", TiesPassBakeryLock.class, NO_EXCLUSION);
        locks.growing("ties-wait-bakery", TiesWaitBakeryLock.class, DEADLOCKS);
        locks.growing("self-waiting-bakery", SelfWaitingBakeryLock.class, DEADLOCKS);
        locks.growing("zero-label-lamport", ZeroLabelLamportLock.class, DEADLOCKS);
        locks.growing("label-first-lamport", LabelFirstLamportLock.class, NO_EXCLUSION);
        locks.finite("dangling-else", DanglingElseLock.class, NO_EXCLUSION, 2);
        locks.finite("exit-typo", ExitTypoLock.class, NEITHER, 2);
        locks.finite("swapped-peterson", SwappedPetersonLock.class, NO_EXCLUSION, 2);
        locks.finite("flags-only", FlagsOnlyLock.class, DEADLOCKS, 2);
        locks.finite("victim-only", VictimOnlyLock.class, DEADLOCKS, 2);
        locks.finite("one-register", OneRegisterLock.class, Lists.plus(NO_EXCLUSION, Claim.registers(1)), 2);
        locks.finite("two-registers", TwoRegisterLock.class, Lists.plus(claims(true, true), Claim.registers(2)), 2);
        locks.finite("two-registers", TwoRegisterLock.class, Lists.plus(NO_EXCLUSION, Claim.registers(2)), 3);
        return locks.samples;
    }

    private static List<Claim> claims(boolean excludes, boolean deadlockFree) {
        return List.of(
                Claim.that(Property.MUTUAL_EXCLUSION, excludes), Claim.that(Property.DEADLOCK_FREEDOM, deadlockFree));
    }

    private void finite(String name, Class<?> type, List<Claim> claims, int... sizes) {
        for (int processes : sizes) {
            samples.add(LockSamples.sample(name, type, processes, false, claims));
        }
    }

    private void growing(String name, Class<?> type, List<Claim> claims) {
        samples.add(LockSamples.sample(name, type, 2, true, claims));
        samples.add(LockSamples.sample(name, type, 3, true, claims));
    }
}
