/** What a strategy must offer. */
@NullMarked
package dev.heddle.internal.strategy;

import org.jspecify.annotations.NullMarked;
