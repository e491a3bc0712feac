/** Searches a harness's states for a safety failure. */
@NullMarked
package dev.heddle.internal.search;

import org.jspecify.annotations.NullMarked;
