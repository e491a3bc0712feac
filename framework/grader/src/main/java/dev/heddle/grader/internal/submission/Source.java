package dev.heddle.grader.internal.submission;

import java.io.Serializable;

/**
 * One source file.
 *
 * @param path where it lay in the submission, for messages only
 */
public record Source(String path, String text) implements Serializable {
    /** Mail programs and course sites add {@code .txt} to what they will not take otherwise. */
    private static final String ENDING = "(?i)\\.(java|kt)(\\.txt)?$";

    static boolean isSource(String path) {
        return path.matches("(?s).*" + ENDING);
    }

    public boolean isKotlin() {
        return FileNames.endsWith(path, ".kt") || FileNames.endsWith(path, ".kt.txt");
    }

    /** The name that class files and reports give it: its own, made safe. */
    public String fileName() {
        return stem() + (isKotlin() ? ".kt" : ".java");
    }

    /** The file's name without its ending. */
    public String stem() {
        String name = path.substring(path.lastIndexOf('/') + 1).replaceFirst(ENDING, "");
        return name.replaceAll("[^\\p{L}\\p{N} ()$_.-]", "_");
    }
}
