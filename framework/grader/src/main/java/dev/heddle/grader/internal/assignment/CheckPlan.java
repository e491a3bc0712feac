package dev.heddle.grader.internal.assignment;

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
 */
public record CheckPlan(
        String name,
        @Nullable Contract suite,
        String test,
        Map<Bound, Integer> bounds,
        String doorway,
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
