package dev.heddle.testsuites.internal.contracts;

import dev.heddle.Generator;
import dev.heddle.Generators;
import dev.heddle.internal.description.StandardGenerators;
import java.lang.invoke.MethodType;
import org.jspecify.annotations.Nullable;

/** What a parameter stands for, and so which values it gets. */
enum Argument {
    /** Differs from all others in its scenario, and is never 0 or negative. */
    ELEMENT,
    /** One of a few, so that calls collide. */
    KEY,
    /** One of a few, from 0. */
    VALUE,
    PROCESS;

    private static final int FEW = 3;

    /** Null if the suite has no values of the type. */
    @Nullable
    Generator<?> generator(Class<?> parameter, int capacity) {
        Class<?> type = MethodType.methodType(parameter).wrap().returnType();
        Class<?> box = type.isAssignableFrom(Integer.class) ? Integer.class : type;
        if (this == PROCESS) {
            return box == Integer.class ? Generators.threadIndex() : null;
        }
        if (box == Integer.class || box == Long.class) {
            return switch (this) {
                case ELEMENT -> StandardGenerators.distinct(box);
                case KEY -> StandardGenerators.numbers(box, 1, FEW);
                default -> StandardGenerators.numbers(box, 0, Math.min(FEW, capacity) - 1);
            };
        }
        if (box == String.class) {
            return this == ELEMENT
                    ? draw -> ("v" + draw.index(Integer.MAX_VALUE)).intern()
                    : Generators.oneOf("a", "b", "c");
        }
        return box == Boolean.class && this == VALUE ? Generators.booleans() : null;
    }

    /** The value of a given number, from 1, for a parameter that {@link #generator} accepts. */
    static Object example(Class<?> parameter, int number) {
        Class<?> type = MethodType.methodType(parameter).wrap().returnType();
        if (type == Long.class) {
            return (long) number;
        }
        return type == String.class ? "v" + number : type == Boolean.class ? (Object) true : (Object) number;
    }
}
