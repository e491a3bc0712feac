/**
 * Faulty programs in the manner of SCTBench (Thomson, Donaldson and Betts, 2014), each with a corrected variant. They use the JDK
 * alone and keep no static state. A field that threads race on is volatile, since Fray by default switches only there.
 */
@NullMarked
package dev.heddle.benchmarks.programs;

import org.jspecify.annotations.NullMarked;
