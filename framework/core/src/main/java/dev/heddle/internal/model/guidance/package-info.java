/** Aims scenarios by coverage. Calls that reach a new branch are kept and built on, as in AFL and in Zest (Padhye et al., 2019),
 * and arguments come from the operands of comparisons, as in REDQUEEN (Aschermann et al., 2019). */
@NullMarked
package dev.heddle.internal.model.guidance;

import org.jspecify.annotations.NullMarked;
