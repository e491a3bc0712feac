/** Reads the host JVM: fields, class files, lambdas and handles. */
@NullMarked
package dev.heddle.vm.internal.host;

import org.jspecify.annotations.NullMarked;
