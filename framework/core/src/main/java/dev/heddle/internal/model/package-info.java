/** The model checking strategy. */
@NullMarked
package dev.heddle.internal.model;

import org.jspecify.annotations.NullMarked;
