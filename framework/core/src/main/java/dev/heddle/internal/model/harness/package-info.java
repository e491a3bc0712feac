/** Drives a machine's threads through a test, as a system of states and moves. */
@NullMarked
package dev.heddle.internal.model.harness;

import org.jspecify.annotations.NullMarked;
