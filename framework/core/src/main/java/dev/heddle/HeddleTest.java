package dev.heddle;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Makes a method a JUnit test whose body is run in every interleaving of the threads that it starts, as by {@link
 * Heddle#explore}. Each run has a new instance of the test's class, and runs its {@code @BeforeEach} and {@code @AfterEach}
 * methods. On a class, this applies to each of its tests, parameterized ones too.
 *
 * <p>Each element is the method of {@link Check} that has its name. Times are written as {@code 500ms}, {@code 30s} or {@code 10m}.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE, ElementType.ANNOTATION_TYPE})
@Test
@ExtendWith(HeddleExtension.class)
public @interface HeddleTest {
    Memory memory() default Memory.JAVA;

    Property[] require() default {};

    /** If positive, the test only samples so many runs. */
    int sample() default 0;

    String time() default "";

    /** 0 keeps the default. */
    int maxStates() default 0;

    long seed() default 0;

    String longTimeouts() default "";

    String[] ignore() default {};

    String[] atomic() default {};

    String replay() default "";
}
