/** Kotlin's suspend functions as operations. Nothing here needs Kotlin on Heddle's own class path. */
@NullMarked
package dev.heddle.internal.kotlin;

import org.jspecify.annotations.NullMarked;
