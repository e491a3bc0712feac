/** Guest code that replaces JDK methods. It is only ever interpreted; the host never calls it. */
@NullMarked
package dev.heddle.vm.internal.standins;

import org.jspecify.annotations.NullMarked;
