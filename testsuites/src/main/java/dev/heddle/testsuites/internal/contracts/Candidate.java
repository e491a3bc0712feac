package dev.heddle.testsuites.internal.contracts;

import dev.heddle.Functions;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.util.Counts;
import java.util.List;

/**
 * Something to hold to a contract.
 *
 * @param capacity the elements of a queue, or the values of a register or a consensus protocol
 * @param size what else it was made for: the processes of a consensus protocol, or the priorities of a queue
 * @param oneWriter whether only one thread may write a register
 * @param oneReader whether only one thread may read it
 * @param ignored patterns of methods that do nothing
 */
public record Candidate(
        Target factory, int capacity, int size, boolean oneWriter, boolean oneReader, List<String> ignored) {
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    private Candidate(Target factory) {
        this(factory, UNBOUNDED, UNBOUNDED, false, false, List.of());
    }

    public static Candidate of(Functions.Factory<?> factory) {
        return new Candidate(Target.factory(factory));
    }

    /** A class with a constructor that takes nothing. */
    public static Candidate of(Class<?> type) {
        return new Candidate(Target.constructor(type));
    }

    /** A lock that is made for a number of processes. */
    public static Candidate sized(Functions.SizedFactory<?> factory) {
        return new Candidate(Target.lambda(factory, Functions.SizedFactory.class, "create"));
    }

    /** A lock whose constructor takes the number of processes, or nothing. */
    public static Candidate sized(Class<?> type) {
        return new Candidate(Target.sizedConstructor(type));
    }

    public Candidate withCapacity(int count) {
        return new Candidate(factory, Counts.atLeast(1, count, "The capacity"), size, oneWriter, oneReader, ignored);
    }

    /** Takes what is counted, as the subject of a sentence. */
    public Candidate withSize(int count, String what) {
        return new Candidate(factory, capacity, Counts.atLeast(1, count, what), oneWriter, oneReader, ignored);
    }

    /** The size of a semaphore, which may be 0. */
    public Candidate withPermits(int count) {
        return new Candidate(
                factory, capacity, Counts.atLeast(0, count, "The number of permits"), oneWriter, oneReader, ignored);
    }

    public Candidate withOneWriter(boolean one) {
        return new Candidate(factory, capacity, size, one, oneReader, ignored);
    }

    public Candidate withOneReader(boolean one) {
        return new Candidate(factory, capacity, size, oneWriter, one, ignored);
    }

    public Candidate ignoring(List<String> patterns) {
        return new Candidate(factory, capacity, size, oneWriter, oneReader, List.copyOf(patterns));
    }
}
