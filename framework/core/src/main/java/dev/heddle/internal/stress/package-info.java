/** The stress strategy: tests run on real threads, so that any code can be checked. */
@NullMarked
package dev.heddle.internal.stress;

import org.jspecify.annotations.NullMarked;
