/** Specifications as automata, and the linearizations that a history still has. */
@NullMarked
package dev.heddle.internal.spec;

import org.jspecify.annotations.NullMarked;
