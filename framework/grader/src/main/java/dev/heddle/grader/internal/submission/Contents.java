package dev.heddle.grader.internal.submission;

import java.io.Serializable;
import java.util.List;

/**
 * What was found in a submission.
 *
 * @param sources in the order of their paths
 * @param elsewhere a sentence on where else a class that is not in the sources might be, or ""
 * @param unopened a sentence on an archive that could not be read, and may hold another version; or ""
 */
public record Contents(List<Source> sources, String elsewhere, String unopened) implements Serializable {
    public static Contents of(List<Source> sources) {
        return new Contents(sources, "", "");
    }
}
