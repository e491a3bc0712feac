/** Consensus protocols: each process proposes a value once, and all decide on the same one of them. */
@NullMarked
package dev.heddle.objects.consensus;

import org.jspecify.annotations.NullMarked;
