/** What runs in a submission's JVM. */
@NullMarked
package dev.heddle.grader.internal.child;

import org.jspecify.annotations.NullMarked;
