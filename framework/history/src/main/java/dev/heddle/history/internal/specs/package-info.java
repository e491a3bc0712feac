/** The ready specifications. Their states are persistent, so a search can keep many of them cheaply. */
@NullMarked
package dev.heddle.history.internal.specs;

import org.jspecify.annotations.NullMarked;
