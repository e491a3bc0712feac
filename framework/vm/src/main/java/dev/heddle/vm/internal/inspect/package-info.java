/** Reads a machine's objects and runs as values and words. */
@NullMarked
package dev.heddle.vm.internal.inspect;

import org.jspecify.annotations.NullMarked;
