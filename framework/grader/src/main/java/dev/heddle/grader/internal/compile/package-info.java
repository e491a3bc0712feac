/** Outlines and compiles Java and Kotlin. */
@NullMarked
package dev.heddle.grader.internal.compile;

import org.jspecify.annotations.NullMarked;
