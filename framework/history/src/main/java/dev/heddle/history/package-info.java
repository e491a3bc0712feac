/** Histories of concurrent calls, sequential specifications, and the checker that relates the two. */
@NullMarked
package dev.heddle.history;

import org.jspecify.annotations.NullMarked;
