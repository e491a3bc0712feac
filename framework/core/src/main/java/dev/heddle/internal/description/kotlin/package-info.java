/** Kotlin's suspend functions as operations. Nothing here needs Kotlin on Heddle's own class path. */
@NullMarked
package dev.heddle.internal.description.kotlin;

import org.jspecify.annotations.NullMarked;
