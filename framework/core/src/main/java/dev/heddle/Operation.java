package dev.heddle;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks a method as one that scenarios call. Parameters of primitive types, strings and enums need no annotation. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface Operation {
    /** Operations with the same role are only ever called by one thread. */
    String role() default "";

    /** Whether a scenario calls this operation at most once. */
    boolean once() default false;

    /** Whether the operation may wait, and so is exempt from the progress properties. */
    boolean blocking() default false;

    /** Exceptions that are results, although they usually signal a programming error. A {@code throws} clause counts too. */
    Class<? extends Throwable>[] expected() default {};
}
