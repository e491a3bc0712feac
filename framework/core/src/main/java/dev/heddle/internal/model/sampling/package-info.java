/** Schedulers that sample runs, for programs whose states do not fit. */
@NullMarked
package dev.heddle.internal.model.sampling;

import org.jspecify.annotations.NullMarked;
