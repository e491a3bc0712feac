/** The correctness conditions that are weaker than linearizability. */
@NullMarked
package dev.heddle.internal.consistency;

import org.jspecify.annotations.NullMarked;
