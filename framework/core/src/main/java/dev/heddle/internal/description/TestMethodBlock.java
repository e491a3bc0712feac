package dev.heddle.internal.description;

import dev.heddle.Functions;
import java.lang.reflect.Method;

/** A block that stands for a test method of the user's. */
public interface TestMethodBlock extends Functions.Block {
    Class<?> testClass();

    Method method();
}
