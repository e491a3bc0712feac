/** Objects that order no more than they must, as lessons in Java's memory model. Each has a twin that orders too little. */
@NullMarked
package dev.heddle.objects.memory;

import org.jspecify.annotations.NullMarked;
