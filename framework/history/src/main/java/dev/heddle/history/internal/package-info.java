/** Shared with Heddle's other modules, but not API: it may change in any release. */
@NullMarked
package dev.heddle.history.internal;

import org.jspecify.annotations.NullMarked;
