package dev.heddle.grader.internal.assignment;

import dev.heddle.Correctness;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One check of an assignment.
 *
 * @param suite null for a test of the teacher's
 * @param test a class, or a class and a static method joined by {@code #}; "" for a suite
 * @param doorway "" if there is none
 * @param threadIds a provided class and its static method joined by {@code #}; "" if there is none
 * @param correctness that of a suite of objects
 * @param oneWriter whether only one thread may write a register
 * @param oneReader whether only one thread may read it
 */
public record CheckPlan(
        String name,
        @Nullable Contract suite,
        String test,
        Map<Bound, Integer> bounds,
        String doorway,
        String threadIds,
        Correctness correctness,
        boolean oneWriter,
        boolean oneReader,
        boolean stress,
        boolean hidden,
        List<Item> items)
        implements Serializable {
    public String testClass() {
        return test.split("#", -1)[0];
    }

    /** "" for a class with annotated operations. */
    public String testMethod() {
        return test.substring(Math.min(test.length(), testClass().length() + 1));
    }
}
