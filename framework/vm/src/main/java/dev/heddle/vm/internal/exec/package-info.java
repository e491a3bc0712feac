/** Threads and steps: the interpreter, and what decides where a step ends. */
@NullMarked
package dev.heddle.vm.internal.exec;

import org.jspecify.annotations.NullMarked;
