package dev.heddle.internal.description;

import java.util.function.BiPredicate;
import java.util.function.Predicate;

/** The methods that one of Lincheck's guarantees names. */
public record Guarantee(Predicate<String> classes, Predicate<String> methods) implements BiPredicate<String, String> {
    @Override
    public boolean test(String className, String methodName) {
        // Kotlin spells the name of a nested class with a dot.
        return (classes.test(className) || classes.test(className.replace('$', '.'))) && methods.test(methodName);
    }

    @Override
    public String toString() {
        return "the methods of a Lincheck guarantee";
    }
}
