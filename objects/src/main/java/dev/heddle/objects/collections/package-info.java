/**
 * Linearizable queues, stacks and sorted lists, on locks, on test-and-set and on load-linked/store-conditional.
 *
 * <p>None takes a process id. To build one on a {@link dev.heddle.objects.locks.ProcessLock}, wrap that in a {@link
 * dev.heddle.objects.locks.LockAdapter}.
 */
@NullMarked
package dev.heddle.objects.collections;

import org.jspecify.annotations.NullMarked;
