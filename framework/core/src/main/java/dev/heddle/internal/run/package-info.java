/** From a description to a result: system properties, replay, and the choice of strategy. */
@NullMarked
package dev.heddle.internal.run;

import org.jspecify.annotations.NullMarked;
