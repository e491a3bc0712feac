package dev.heddle;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The verdict on one property. Only Heddle implements this interface, and later releases may add to it. */
public interface PropertyResult {
    Verdict verdict();

    /** The bound that was found, for the properties that have one. */
    OptionalInt value();

    /** The processes that can starve, for {@link Property#STARVATION_FREEDOM}. */
    List<Integer> processes();

    Optional<Violation> violation();
}
