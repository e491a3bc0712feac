/** Grades a batch of submissions, each in a JVM of its own. */
@NullMarked
package dev.heddle.grader.internal;

import org.jspecify.annotations.NullMarked;
