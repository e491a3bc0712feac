/** Finds submissions and reads their source files into memory. Nothing is ever unpacked. */
@NullMarked
package dev.heddle.grader.internal.submission;

import org.jspecify.annotations.NullMarked;
