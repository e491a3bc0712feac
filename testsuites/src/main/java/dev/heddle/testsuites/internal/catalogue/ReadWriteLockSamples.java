package dev.heddle.testsuites.internal.catalogue;

import static dev.heddle.Property.CONCURRENT_READING;
import static dev.heddle.Property.DEADLOCK_FREEDOM;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.READER_STARVATION_FREEDOM;
import static dev.heddle.Property.WRITER_STARVATION_FREEDOM;
import static dev.heddle.testsuites.internal.catalogue.Claim.that;

import dev.heddle.LockCheck;
import dev.heddle.objects.broken.LateCountReadWriteLock;
import dev.heddle.objects.broken.UnsharedReadWriteLock;
import dev.heddle.objects.locks.ReaderPreferringLock;
import dev.heddle.objects.locks.TicketReadWriteLock;
import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.List;

/** The read-write locks, right and broken. */
final class ReadWriteLockSamples {
    private ReadWriteLockSamples() {}

    static List<CheckSample<LockCheck<?>>> all() {
        return List.of(
                sample("on tickets", TicketReadWriteLock.class, right(true)),
                sample("preferring readers", ReaderPreferringLock.class, right(false)),
                sample("counting readers late", LateCountReadWriteLock.class, List.of(that(MUTUAL_EXCLUSION, false))),
                sample(
                        "on one mutex",
                        UnsharedReadWriteLock.class,
                        List.of(that(MUTUAL_EXCLUSION, true), that(CONCURRENT_READING, false))));
    }

    private static List<Claim> right(boolean isFairToWriters) {
        return List.of(
                that(MUTUAL_EXCLUSION, true),
                that(DEADLOCK_FREEDOM, true),
                that(CONCURRENT_READING, true),
                that(READER_STARVATION_FREEDOM, true),
                that(WRITER_STARVATION_FREEDOM, isFairToWriters));
    }

    private static CheckSample<LockCheck<?>> sample(String kind, Class<?> type, List<Claim> claims) {
        return new CheckSample<>(
                "read-write-lock",
                kind + ", n = 3",
                () -> Contract.READ_WRITE_LOCK.locking(Candidate.sized(type)),
                claims);
    }
}
