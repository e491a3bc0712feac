/** Puts a machine together. */
@NullMarked
package dev.heddle.vm.internal.launch;

import org.jspecify.annotations.NullMarked;
