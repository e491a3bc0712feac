package dev.heddle.grader.internal.compile;

import dev.heddle.grader.internal.submission.Source;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The classes that came of compiling, by their binary names, or the errors. */
public record Compilation(Map<String, Compiled> classes, List<Problem> errors) {
    private static final int ERRORS_SHOWN = 10;
    private static final int LONGEST_LINE = 200;

    @SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
    public record Compiled(Source source, byte[] bytes) {}

    public record Problem(@Nullable Source source, int line, String message) {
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

    /** The classes of some of the sources. */
    public Map<String, byte[]> classesOf(List<Source> sources) {
        Map<String, byte[]> own = new TreeMap<>();
        classes.forEach((name, compiled) -> {
            if (sources.contains(compiled.source())) {
                own.put(name, compiled.bytes());
            }
        });
        return own;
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
