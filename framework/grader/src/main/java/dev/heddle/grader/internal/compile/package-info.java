/** Picks the source files that matter, mends their package, and compiles them in memory. */
@NullMarked
package dev.heddle.grader.internal.compile;

import org.jspecify.annotations.NullMarked;
