/** The lifecycle of a {@code @HeddleTest} as a block, and the listener that names checks which were never run. */
@NullMarked
package dev.heddle.internal.junit;

import org.jspecify.annotations.NullMarked;
