/**
 * Schedulers that sample runs, for programs whose states do not fit. PCT is from Burckhardt, Kothari, Musuvathi and Nagarakatte
 * (ASPLOS 2010), and partial-order sampling from Yuan, Yang and Gu (CAV 2018).
 */
@NullMarked
package dev.heddle.internal.model.sampling;

import org.jspecify.annotations.NullMarked;
