/** The bytecode machine. Code that it runs is the <i>guest</i>; the JVM that runs the machine is the <i>host</i>. */
@NullMarked
package dev.heddle.vm.internal;

import org.jspecify.annotations.NullMarked;
