package dev.heddle.grader.internal.submission;

import java.nio.file.Path;
import java.util.List;

/**
 * Where to find what one student handed in.
 *
 * @param id the number by which a course site knows the student, or ""
 * @param late whether the course site says that it came late
 * @param loose whether it is a single source file among other submissions, and so may be a piece of one of them
 */
public record Submission(String name, String id, boolean late, boolean loose, List<Part> parts) {
    /**
     * A folder, a zip or a file.
     *
     * @param entry for a zip of a whole class, the file or folder in it; else ""
     * @param label its name in messages
     */
    public record Part(Path path, String entry, String label) {
        static Part of(Path path) {
            return new Part(path, "", FileNames.nameOf(path));
        }

        static Part of(Path zip, String entry) {
            return new Part(zip, entry, entry.substring(entry.lastIndexOf('/') + 1));
        }
    }

    public static Submission of(String name, Path path) {
        return new Submission(name, "", false, false, List.of(Part.of(path)));
    }

    Submission named(String other) {
        return new Submission(other, id, late, loose, parts);
    }
}
