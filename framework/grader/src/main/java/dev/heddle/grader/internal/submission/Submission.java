package dev.heddle.grader.internal.submission;

import java.nio.file.Path;

/**
 * What one student handed in.
 *
 * @param path a folder, a zip or a source file
 * @param part for a zip of a whole class, this student's entry or folder in it; else ""
 */
public record Submission(String name, Path path, String part) {}
