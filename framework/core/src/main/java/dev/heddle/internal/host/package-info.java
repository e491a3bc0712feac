/** Runs objects and specifications on this JVM. Stress and the Lincheck strategy share it. */
@NullMarked
package dev.heddle.internal.host;

import org.jspecify.annotations.NullMarked;
