/** Findings as a page that steps through a schedule. */
@NullMarked
package dev.heddle.internal.report.page;

import org.jspecify.annotations.NullMarked;
