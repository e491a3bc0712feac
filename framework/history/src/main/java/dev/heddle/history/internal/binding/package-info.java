/** Turns the values of Jepsen's events into the arguments and results of a model's operations. */
@NullMarked
package dev.heddle.history.internal.binding;

import org.jspecify.annotations.NullMarked;
