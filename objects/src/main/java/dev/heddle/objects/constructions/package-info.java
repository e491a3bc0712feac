/** Registers built from weaker ones, from a safe bit for one reader to an atomic register for many writers. SRSW, MRSW and
 * MRMW say whether one or many processes read and write. All calls are wait-free. What only one process uses is in plain fields. */
@NullMarked
package dev.heddle.objects.constructions;

import org.jspecify.annotations.NullMarked;
