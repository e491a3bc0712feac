/** Reads a class with Heddle's or Lincheck's annotations into a description. */
@NullMarked
package dev.heddle.internal.description.annotations;

import org.jspecify.annotations.NullMarked;
