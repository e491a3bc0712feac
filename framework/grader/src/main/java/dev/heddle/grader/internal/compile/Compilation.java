package dev.heddle.grader.internal.compile;

import dev.heddle.grader.internal.submission.Source;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The classes that came of compiling, or the errors. */
public record Compilation(ClassSet classes, List<Problem> errors) {
    private static final int ERRORS_SHOWN = 10;
    private static final int LONGEST_LINE = 200;

    /**
     * An error.
     *
     * @param doubtful whether the code may be right, and compile where its author wrote it
     */
    public record Problem(@Nullable Source source, int line, String message, boolean doubtful) {
        String describe(boolean quoting) {
            if (source == null) {
                return message;
            }
            String quoted = source.text()
                    .lines()
                    .skip(Math.max(0, line - 1))
                    .findFirst()
                    .orElse("")
                    .strip();
            return source.path() + ":" + line + ": " + message
                    + (quoting ? "\n    " + quoted.substring(0, Math.min(quoted.length(), LONGEST_LINE)) : "");
        }
    }

    public boolean isDoubtful() {
        return errors.stream().anyMatch(Problem::doubtful);
    }

    /** Quotes the lines at fault if asked to. */
    public String describeErrors(boolean quoting) {
        return errors.stream()
                        .limit(ERRORS_SHOWN)
                        .map(error -> error.describe(quoting))
                        .collect(Collectors.joining("\n"))
                + (errors.size() > ERRORS_SHOWN ? "\nand " + (errors.size() - ERRORS_SHOWN) + " more" : "");
    }
}
