/** Makes mutants of right objects, by small changes to their bytecode. */
@NullMarked
package dev.heddle.benchmarks.mutation;

import org.jspecify.annotations.NullMarked;
