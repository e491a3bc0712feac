package dev.heddle.grader.internal.child;

import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.submission.Contents;
import java.io.Serializable;

/** What a submission's JVM is sent on its standard input. */
public record Job(Assignment assignment, String name, Contents contents) implements Serializable {}
