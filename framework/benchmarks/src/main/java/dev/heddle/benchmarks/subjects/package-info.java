/** Lincheck test classes that both tools run as they are. */
@NullMarked
package dev.heddle.benchmarks.subjects;

import org.jspecify.annotations.NullMarked;
