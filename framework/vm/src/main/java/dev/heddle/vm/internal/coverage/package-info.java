/** Measures the branches and comparisons that the guest runs, and maps them to its source. */
@NullMarked
package dev.heddle.vm.internal.coverage;

import org.jspecify.annotations.NullMarked;
