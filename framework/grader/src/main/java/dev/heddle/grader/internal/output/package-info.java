/** The files that students, teachers and grading services read. */
@NullMarked
package dev.heddle.grader.internal.output;

import org.jspecify.annotations.NullMarked;
