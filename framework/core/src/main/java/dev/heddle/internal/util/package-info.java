/** Collections of primitives, and other small tools. */
@NullMarked
package dev.heddle.internal.util;

import org.jspecify.annotations.NullMarked;
