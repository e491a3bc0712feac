package dev.heddle.grader.internal.submission;

import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the name of a file or folder in a course site's bulk download says.
 *
 * @param id Canvas's user id or Moodle's participant number; "" for Moodle's default group, which has none
 * @param upload Canvas's number of the file, or ""
 * @param original what the student called the file, or "" for a folder
 */
record DownloadName(String student, String id, boolean late, String upload, String original) {
    private static final Pattern MOODLE =
            Pattern.compile("(?s)(?<student>.+?)(?:_(?<id>\\d+))?_assignsubmission_[a-z0-9]+(?:_(?<original>.*))?");

    private static final String LATE = "(?<late>(?i:late)_)?";
    private static final String FILE = "_(?:(?<upload>\\d+)_|(?=(?:text|link)\\.html$))(?<original>.+)";

    /** Under anonymous grading, and otherwise. The original name may hold numbers too, so the first ones count. */
    private static final List<Pattern> CANVAS = List.of(
            Pattern.compile("(?s)" + LATE + "(?<student>anon)_(?<id>[A-Za-z0-9]{5})" + FILE),
            Pattern.compile("(?s)(?<student>[^ .]*?)_" + LATE + "(?<id>\\d+)" + FILE));

    /** Null if neither site would have given this name. */
    static @Nullable DownloadName parse(String name) {
        Matcher moodle = MOODLE.matcher(name);
        if (moodle.matches()) {
            return new DownloadName(moodle.group("student"), group(moodle, "id"), false, "", group(moodle, "original"));
        }
        for (Pattern pattern : CANVAS) {
            Matcher canvas = pattern.matcher(name);
            if (canvas.matches()) {
                return new DownloadName(
                        canvas.group("student"),
                        canvas.group("id"),
                        canvas.group("late") != null,
                        group(canvas, "upload"),
                        canvas.group("original"));
            }
        }
        return null;
    }

    private static String group(Matcher matcher, String name) {
        return Objects.requireNonNullElse(matcher.group(name), "");
    }

    /** The student with the id, which tells namesakes apart. */
    String owner() {
        return id.isEmpty() ? student : student + "_" + id;
    }

    /** Whether Canvas would number it so. Moodle's names cannot be mistaken. */
    boolean isNumbered() {
        return !upload.isEmpty();
    }
}
