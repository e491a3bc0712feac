/** Chooses a submission's sources, and compiles them with the assignment's own. */
@NullMarked
package dev.heddle.grader.internal.assembly;

import org.jspecify.annotations.NullMarked;
