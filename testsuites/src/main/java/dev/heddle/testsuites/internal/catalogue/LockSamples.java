package dev.heddle.testsuites.internal.catalogue;

import static dev.heddle.Property.BOUNDED_EXIT;
import static dev.heddle.Property.DEADLOCK_FREEDOM;
import static dev.heddle.Property.FCFS;
import static dev.heddle.Property.LOCAL_SPINNING;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.RACE_FREEDOM;
import static dev.heddle.Property.STARVATION_FREEDOM;
import static dev.heddle.testsuites.internal.catalogue.Claim.registers;
import static dev.heddle.testsuites.internal.catalogue.Claim.that;

import dev.heddle.LockCheck;
import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** The right locks, and what each guarantees. */
final class LockSamples {
    private static final Claim STARVES = that(STARVATION_FREEDOM, false);
    private static final Claim NEVER_STARVES = that(STARVATION_FREEDOM, true);

    private final List<CheckSample<LockCheck<?>>> samples = new ArrayList<>();

    private LockSamples() {}

    static List<CheckSample<LockCheck<?>>> all() {
        LockSamples locks = new LockSamples();
        locks.add(Algorithm.TEST_AND_SET, n -> unordered(STARVES, spinning(n, false), registers(1)));
        locks.add(Algorithm.TICKET, n -> ordered(n, spinning(n, false), registers(1)));
        locks.add(Algorithm.QUEUE, n -> ordered(n, spinning(n, false)));
        locks.add(Algorithm.ANDERSON, n -> ordered(n, spinning(n, true), registers(n + 1)));
        locks.add(Algorithm.MCS, n -> ordered(n, spinning(n, true), registers(2 * n + 1)));
        locks.add(Algorithm.BAKERY, n -> ordered(n, registers(2 * n)));
        locks.add(Algorithm.LAMPORT_FLAG, n -> ordered(n, registers(2 * n)));
        locks.add(Algorithm.LAMPORT_INFINITY, n -> ordered(n, registers(2 * n)));
        locks.add(Algorithm.ASYMMETRIC, n -> unordered(Claim.starvesOnly(1), registers(2)));
        locks.add(Algorithm.SYMMETRIC, n -> unordered(NEVER_STARVES, registers(3)));
        locks.add(Algorithm.TOURNAMENT, n -> unordered(NEVER_STARVES, registers(n == 2 ? 3 : 9)));
        locks.add(Algorithm.PETERSON, n -> ordered(n, registers(3)));
        locks.add(
                Algorithm.FILTER,
                n -> n == 2 ? ordered(n, registers(3)) : unordered(NEVER_STARVES, registers(2 * n - 1)));
        locks.add(Algorithm.FAST, n -> unordered(STARVES, registers(n + 2)));
        return locks.samples;
    }

    /** The check of a lock class, for ever or, if its tickets grow, for as many rounds as fit. */
    static CheckSample<LockCheck<?>> sample(
            String name, Class<?> type, int processes, boolean grows, List<Claim> claims) {
        LockCheck<?> check =
                Contract.lock(Candidate.sized(type)).processes(processes).doorway("doorway");
        return grows
                ? new CheckSample<>(name, setting(processes, true), () -> check.rounds(rounds(processes)), claims)
                : new CheckSample<>(name, setting(processes, false), () -> check, claims);
    }

    static int rounds(int processes) {
        return processes == 2 ? 4 : 2;
    }

    static String setting(int processes, boolean grows) {
        return "n = " + processes + (grows ? ", " + rounds(processes) + " rounds" : "");
    }

    private void add(Algorithm algorithm, IntFunction<List<Claim>> particular) {
        boolean grows = List.of(Algorithm.BAKERY, Algorithm.LAMPORT_FLAG, Algorithm.LAMPORT_INFINITY)
                .contains(algorithm);
        for (int processes : algorithm.sizes()) {
            List<Claim> claims = new ArrayList<>(List.of(that(MUTUAL_EXCLUSION, true), that(DEADLOCK_FREEDOM, true)));
            claims.addAll(particular.apply(processes));
            claims.add(that(BOUNDED_EXIT, !algorithm.equals(Algorithm.MCS)));
            claims.add(that(RACE_FREEDOM, true));
            samples.add(sample(algorithm.name(), algorithm.type(), processes, grows, claims));
        }
    }

    /** With two processes, one holds the lock while the other spins, so nothing is shared. */
    private static Claim spinning(int processes, boolean locally) {
        return that(LOCAL_SPINNING, locally || processes == 2);
    }

    private static List<Claim> ordered(int processes, Claim... more) {
        return join(List.of(NEVER_STARVES, that(FCFS, true), Claim.waiting(processes - 1)), more);
    }

    private static List<Claim> unordered(Claim starvation, Claim... more) {
        return join(List.of(starvation, that(FCFS, false), Claim.waiting(Claim.UNBOUNDED)), more);
    }

    private static List<Claim> join(List<Claim> first, Claim... more) {
        return Stream.concat(first.stream(), Stream.of(more)).toList();
    }
}
