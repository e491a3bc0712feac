/** The search for a linearization. */
@NullMarked
package dev.heddle.history.internal.search;

import org.jspecify.annotations.NullMarked;
