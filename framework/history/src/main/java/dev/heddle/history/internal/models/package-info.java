/** The ready specifications by name. */
@NullMarked
package dev.heddle.history.internal.models;

import org.jspecify.annotations.NullMarked;
