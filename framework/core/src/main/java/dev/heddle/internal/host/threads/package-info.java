/** Real threads: a pool of workers, starting them together, and telling when they hang. */
@NullMarked
package dev.heddle.internal.host.threads;

import org.jspecify.annotations.NullMarked;
