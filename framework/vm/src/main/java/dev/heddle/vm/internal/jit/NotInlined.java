package dev.heddle.vm.internal.jit;

import java.lang.annotation.ElementType;
import java.lang.annotation.Target;

/**
 * Has HotSpot compile a method by itself. Left alone, it copies most of the machine into each of several callers, and
 * the search runs on slow code for the seconds that this takes. The build applies it, with {@link Padding}.
 */
@Target(ElementType.METHOD)
public @interface NotInlined {}
