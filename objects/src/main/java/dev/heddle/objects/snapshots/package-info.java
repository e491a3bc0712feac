/**
 * Atomic snapshots: arrays that can be read whole, as of one instant, while others write to them. A <i>collect</i> is
 * one read of each register in turn, which alone gives no such instant.
 */
@NullMarked
package dev.heddle.objects.snapshots;

import org.jspecify.annotations.NullMarked;
