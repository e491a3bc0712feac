package dev.heddle.grader.internal.submission;

import java.io.Serializable;

/**
 * One source file.
 *
 * @param path where it lay in the submission, for messages only
 */
public record Source(String path, String text) implements Serializable {}
