/** Runs on real threads as histories, and judging those. */
@NullMarked
package dev.heddle.internal.host.recording;

import org.jspecify.annotations.NullMarked;
