package dev.heddle.history;

import dev.heddle.history.internal.binding.Keys;
import dev.heddle.history.internal.binding.Reading;
import dev.heddle.history.internal.files.HistoryFiles;
import dev.heddle.history.internal.search.Check;
import dev.heddle.history.internal.search.Checked;
import dev.heddle.history.internal.signatures.Signatures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Decides whether histories are linearizable. Immutable, so threads may share one. */
public final class HistoryChecker {
    private static final long BASE_STEPS = 20_000_000;
    private static final long STEPS_PER_CALL = 200;

    private final Specification<?> specification;
    private final long baseSteps;
    private final long stepsPerCall;

    private HistoryChecker(Specification<?> specification, long baseSteps, long stepsPerCall) {
        this.specification = specification;
        this.baseSteps = baseSteps;
        this.stepsPerCall = stepsPerCall;
    }

    /** A checker with the default budget: 20 million steps, and 200 more for each call. */
    public static HistoryChecker of(Specification<?> specification) {
        return new HistoryChecker(specification, BASE_STEPS, STEPS_PER_CALL);
    }

    /** A checker that gives up, as undecided, after this many steps. A step is about one call of the specification. */
    public HistoryChecker budget(long steps) {
        if (steps < 1) {
            throw new IllegalArgumentException("The budget must be at least 1 step, but is " + steps);
        }
        return new HistoryChecker(specification, steps, 0);
    }

    /**
     * Checks a history.
     *
     * @throws IllegalArgumentException if the specification does not know one of its calls, or mutates its state
     */
    public CheckResult check(History history) {
        return Check.run(
                specification,
                history,
                baseSteps + stepsPerCall * history.operations().size());
    }

    /**
     * Reads a file as this specification's operations, and checks it. A file of {@code [key value]} pairs is checked
     * key by key on all cores, so threads share the specification, and the budget is for each key.
     *
     * @throws HistoryFormatException if the file is not a well-formed history of such calls, or is ambiguous
     * @throws IllegalArgumentException as {@link #check} does
     */
    public CheckResult checkFile(Path file) throws IOException {
        try {
            List<Reading> readings = HistoryFiles.read(file).readings(Signatures.of(specification), Keys.AUTO);
            return Checked.of(readings, this::check).result();
        } catch (IOException | OutOfMemoryError e) {
            throw HistoryFiles.naming(file.toString(), e);
        }
    }
}
