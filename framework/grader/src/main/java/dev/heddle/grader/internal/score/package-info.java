/** From what the checks found to points. */
@NullMarked
package dev.heddle.grader.internal.score;

import org.jspecify.annotations.NullMarked;
