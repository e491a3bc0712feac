/** The complete search: depth first, with path-based strongly connected components (Gabow, 2000). It can also keep to a preemption bound (Musuvathi and Qadeer, 2007). */
@NullMarked
package dev.heddle.internal.model.search;

import org.jspecify.annotations.NullMarked;
