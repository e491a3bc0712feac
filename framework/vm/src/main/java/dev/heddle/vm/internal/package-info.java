/** The bytecode machine, as its users see it: {@link dev.heddle.vm.internal.Machine} for a search, and {@link dev.heddle.vm.internal.Inspector} for results and reports. Code that it runs is the <i>guest</i>; the JVM that runs the machine is the <i>host</i>. */
@NullMarked
package dev.heddle.vm.internal;

import org.jspecify.annotations.NullMarked;
