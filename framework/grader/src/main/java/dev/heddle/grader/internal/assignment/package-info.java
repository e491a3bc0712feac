/** What a teacher asks for, and the file that says so. */
@NullMarked
package dev.heddle.grader.internal.assignment;

import org.jspecify.annotations.NullMarked;
