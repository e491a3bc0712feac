/** Findings as JSON. */
@NullMarked
package dev.heddle.internal.report.json;

import org.jspecify.annotations.NullMarked;
