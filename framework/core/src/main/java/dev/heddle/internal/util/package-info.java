/** Collections of primitives. */
@NullMarked
package dev.heddle.internal.util;

import org.jspecify.annotations.NullMarked;
