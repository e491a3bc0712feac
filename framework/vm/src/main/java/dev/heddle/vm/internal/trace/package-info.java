/** Turns what a run does into words. */
@NullMarked
package dev.heddle.vm.internal.trace;

import org.jspecify.annotations.NullMarked;
