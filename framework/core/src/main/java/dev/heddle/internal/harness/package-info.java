/** Drives a machine's threads through a test, as a system of states and moves. */
@NullMarked
package dev.heddle.internal.harness;

import org.jspecify.annotations.NullMarked;
