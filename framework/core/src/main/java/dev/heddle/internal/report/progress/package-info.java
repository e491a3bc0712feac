/** Shows how far a running check has got. */
@NullMarked
package dev.heddle.internal.report.progress;

import org.jspecify.annotations.NullMarked;
