/**
 * Mutual exclusion algorithms, and an adapter to {@link java.util.concurrent.locks.Lock}.
 *
 * <p>Each lock has a private method {@code doorway}. The doorway of a call to {@code lock} ends when that method first
 * returns, and fairness is counted from there. A lock is <i>first come, first served</i> if a process that ends its
 * doorway before another starts its own enters first. Its <i>waiting bound</i> is the most entries by others between
 * the end of a process's doorway and its entry.
 *
 * <p>The locks spin, are not reentrant and record no owner. {@link dev.heddle.objects.locks.LockAdapter} adds the
 * checks that need one.
 */
@NullMarked
package dev.heddle.objects.locks;

import org.jspecify.annotations.NullMarked;
