/** Findings as plain text. */
@NullMarked
package dev.heddle.internal.report.text;

import org.jspecify.annotations.NullMarked;
