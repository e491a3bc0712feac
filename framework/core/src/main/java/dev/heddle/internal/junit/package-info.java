/** The JUnit extension behind {@code @HeddleTest}, and the listener that names checks which were never run. */
@NullMarked
package dev.heddle.internal.junit;

import org.jspecify.annotations.NullMarked;
