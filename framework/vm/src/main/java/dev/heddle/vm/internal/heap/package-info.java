/** The guest's heap: objects, undo, import from the host, export to it, and fingerprints. */
@NullMarked
package dev.heddle.vm.internal.heap;

import org.jspecify.annotations.NullMarked;
