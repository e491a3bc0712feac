/** What a check found, as data. */
@NullMarked
package dev.heddle.internal.result;

import org.jspecify.annotations.NullMarked;
