/** Finds Lincheck, on the class path or inside Heddle's own jar. Nothing here names a type of Lincheck's. */
@NullMarked
package dev.heddle.lincheck.internal;

import org.jspecify.annotations.NullMarked;
