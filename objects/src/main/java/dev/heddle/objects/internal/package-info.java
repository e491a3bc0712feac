/** Helpers of the algorithms. They are not API and may change in any release. */
@NullMarked
package dev.heddle.objects.internal;

import org.jspecify.annotations.NullMarked;
