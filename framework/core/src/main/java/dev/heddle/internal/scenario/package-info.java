/** Makes scenarios, and shrinks those that fail. */
@NullMarked
package dev.heddle.internal.scenario;

import org.jspecify.annotations.NullMarked;
