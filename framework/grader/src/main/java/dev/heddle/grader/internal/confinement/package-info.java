/** Keeps a submission's code inside the machine, and watches what it does there. */
@NullMarked
package dev.heddle.grader.internal.confinement;

import org.jspecify.annotations.NullMarked;
