/** Reads the tests of jcstress by the names of its annotations, so that it need not be on the class path of Heddle itself. */
@NullMarked
package dev.heddle.internal.description.jcstress;

import org.jspecify.annotations.NullMarked;
