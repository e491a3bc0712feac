package dev.heddle;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** What a check found. Only Heddle implements this interface, and later releases may add to it. */
public interface Result {
    /** The verdict on the required properties together. */
    Verdict verdict();

    /** Present when the verdict is {@link Verdict#VIOLATED}. */
    Optional<Violation> violation();

    /** Every property that was decided, whether or not it was required. */
    Map<Property, PropertyResult> properties();

    /** What a reader of a green result should know, such as a data race. */
    List<String> warnings();

    /** By operation, the most shared accesses that a call made. Filled when a progress property is required. */
    Map<String, Integer> mostSteps();

    /** How many shared variables a lock uses, where that number is fixed. */
    OptionalInt registers();

    long scenarios();

    long states();

    /** How many whole runs were sampled; 0 where a search covered them all. */
    long runs();

    Duration duration();

    /** The verdict and its bounds, and any counterexample, as text. */
    String report();
}
