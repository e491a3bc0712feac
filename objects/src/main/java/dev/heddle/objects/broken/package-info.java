/**
 * Algorithms that are wrong on purpose, as lessons and as tests of a checker. Never use them to protect data.
 *
 * <p>Each class says what goes wrong. The faults are in the algorithms: the registers are volatile or atomic, so every
 * failure occurs under sequential consistency. Some of the locks never return, even for a process that runs alone.
 */
@NullMarked
package dev.heddle.objects.broken;

import org.jspecify.annotations.NullMarked;
