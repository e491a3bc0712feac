/** Decides progress and the properties of locks on a state graph, under weak fairness. */
@NullMarked
package dev.heddle.internal.model.liveness;

import org.jspecify.annotations.NullMarked;
