/** Runs Heddle's tests on Lincheck's model checker. */
@NullMarked
package dev.heddle.lincheck.internal.driver;

import org.jspecify.annotations.NullMarked;
