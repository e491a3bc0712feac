/** Methods that the machine carries out itself, in tables by topic. See {@link Bindings}. */
@NullMarked
package dev.heddle.vm.internal.natives;

import org.jspecify.annotations.NullMarked;
