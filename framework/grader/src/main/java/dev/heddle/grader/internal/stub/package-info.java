/** The copies of submitted classes that the JVM and the compilers get, which hold none of their code. */
@NullMarked
package dev.heddle.grader.internal.stub;

import org.jspecify.annotations.NullMarked;
