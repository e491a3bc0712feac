/** Shapes Heddle's own bytecode for the JVM's compiler. */
@NullMarked
package dev.heddle.vm.internal.jit;

import org.jspecify.annotations.NullMarked;
