/** What a check found, as immutable data. */
@NullMarked
package dev.heddle.internal.result;

import org.jspecify.annotations.NullMarked;
