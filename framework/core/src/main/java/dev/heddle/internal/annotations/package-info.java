/** Reads a class with annotated operations into a description. */
@NullMarked
package dev.heddle.internal.annotations;

import org.jspecify.annotations.NullMarked;
