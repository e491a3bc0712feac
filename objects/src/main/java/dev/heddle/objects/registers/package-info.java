/** Linearizable registers: the objects from which the other algorithms are built. Their values should be immutable. */
@NullMarked
package dev.heddle.objects.registers;

import org.jspecify.annotations.NullMarked;
