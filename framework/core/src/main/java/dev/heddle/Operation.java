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

    /** Whether the operation is meant to wait. See {@link ObjectCheck#blocking}. */
    boolean blocking() default false;

    /** Whether calls are interrupted, and may then give up. See {@link ObjectCheck#interruptible}. */
    boolean interruptible() default false;

    /** For a Kotlin suspend function, whether calls are cancelled while they are suspended. A cancelled call must have no effect. */
    boolean cancellable() default false;

    /** As {@link #cancellable}, and also after a call has been resumed and before it runs again. */
    boolean promptCancellation() default false;

    /** Whether other calls may see one that waits. See {@link ObjectCheck#dual}. */
    boolean dual() default false;

    /** Exceptions that are results, although they usually signal a programming error. A {@code throws} clause counts too. */
    Class<? extends Throwable>[] expected() default {};
}
