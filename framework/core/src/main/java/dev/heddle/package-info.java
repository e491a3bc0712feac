/** Heddle's API. Start at {@link Heddle}. */
@NullMarked
package dev.heddle;

import org.jspecify.annotations.NullMarked;
