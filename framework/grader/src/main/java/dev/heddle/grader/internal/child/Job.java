package dev.heddle.grader.internal.child;

import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.submission.Source;
import java.io.Serializable;
import java.util.List;

/** What a submission's JVM is sent on its standard input. */
public record Job(Assignment assignment, String name, List<Source> sources) implements Serializable {}
