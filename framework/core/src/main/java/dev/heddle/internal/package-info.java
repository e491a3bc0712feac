/** Not API. Data flows one way: description, scenarios, strategy, result, report. */
@NullMarked
package dev.heddle.internal;

import org.jspecify.annotations.NullMarked;
