/** Presents findings as the public result. It reads nothing else. */
@NullMarked
package dev.heddle.internal.report;

import org.jspecify.annotations.NullMarked;
