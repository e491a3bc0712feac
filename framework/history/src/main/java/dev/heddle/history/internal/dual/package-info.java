/** Specifications in which a call can wait as part of the state, after the dual data structures of Scherer and Scott. */
@NullMarked
package dev.heddle.history.internal.dual;

import org.jspecify.annotations.NullMarked;
