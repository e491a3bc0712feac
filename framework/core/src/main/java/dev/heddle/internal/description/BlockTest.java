package dev.heddle.internal.description;

import org.jspecify.annotations.Nullable;

/**
 * A block of concurrent code.
 *
 * @param home a class of the user's that the block runs
 * @param grades for a block that returns its outcome as a string, what each is worth
 */
public record BlockTest(
        Target block, Class<?> home, @Nullable OutcomeGrades grades) {
    public BlockTest(Target block) {
        this(block, block.lambda() instanceof TestMethodBlock test ? test.testClass() : block.home(), null);
    }

    /** As a report names it. */
    public String name() {
        return block.lambda() instanceof TestMethodBlock test
                ? test.testClass().getSimpleName() + "." + test.method().getName()
                : grades == null ? "The block" : grades.name();
    }
}
