/** Reproduces the figures of docs/performance.md. Start at {@link Main}. */
@NullMarked
package dev.heddle.benchmarks;

import org.jspecify.annotations.NullMarked;
