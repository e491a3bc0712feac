/** Classes and decoded methods. All of it is shared by the machines of one check, and safe for that. */
@NullMarked
package dev.heddle.vm.internal.code;

import org.jspecify.annotations.NullMarked;
