/** Calls the user's code on this JVM. */
@NullMarked
package dev.heddle.internal.host.calls;

import org.jspecify.annotations.NullMarked;
