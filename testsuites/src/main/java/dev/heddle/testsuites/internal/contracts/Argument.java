package dev.heddle.testsuites.internal.contracts;

import dev.heddle.Generator;
import dev.heddle.Generators;
import dev.heddle.internal.description.StandardGenerators;
import java.lang.invoke.MethodType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a parameter stands for, and so which values it gets. */
enum Argument {
    /** Mostly differs from all others in its scenario. */
    ELEMENT,

    /** Differs from all others in its scenario, and is never 0 or negative. */
    TAG,
    /** Mostly one of a few, so that calls collide. */
    KEY,
    /** Mostly one of a few, from 0. */
    VALUE,
    /** Mostly one of a few, so that some are equal and some are not. */
    PRIORITY,

    PROCESS;

    private static final int FEW = 3;
    private static final int PRIORITIES = 8;

    /**
     * Draws the usual values, and any others that the class must take and that its code gives reason to try.
     *
     * @param hasMarker whether the class says "nothing there" with a number, so that elements must be positive
     */
    Generator<?> generator(Class<?> parameter, Candidate candidate, boolean hasMarker) {
        if (this == PRIORITY && candidate.size() != Candidate.UNBOUNDED && boxOf(parameter) != String.class) {
            return StandardGenerators.numbers(boxOf(parameter), 0, candidate.size() - 1L);
        }
        int capacity = candidate.capacity();
        Generator<?> usual = Objects.requireNonNull(usual(parameter, capacity));
        Class<?> box = boxOf(parameter);
        if (this == PROCESS || this == TAG || box == Boolean.class || (this == VALUE && box == String.class)) {
            return usual;
        }
        boolean avoidsMarker = hasMarker && (this == ELEMENT || this == PRIORITY);
        long least = this == VALUE ? 0 : avoidsMarker ? 1 : Long.MIN_VALUE;
        long most = this == VALUE ? capacity - 1 : avoidsMarker ? Integer.MAX_VALUE - 1 : Long.MAX_VALUE;
        return StandardGenerators.opened(usual, box, least, most);
    }

    /** Whether the suite has values of a type. */
    boolean fits(Class<?> parameter) {
        return usual(parameter, Candidate.UNBOUNDED) != null;
    }

    private static Class<?> boxOf(Class<?> parameter) {
        Class<?> type = MethodType.methodType(parameter).wrap().returnType();
        return type.isAssignableFrom(Integer.class) ? Integer.class : type;
    }

    private @Nullable Generator<?> usual(Class<?> parameter, int capacity) {
        Class<?> box = boxOf(parameter);
        if (this == PROCESS) {
            return box == Integer.class ? Generators.threadIndex() : null;
        }
        if (box == Integer.class || box == Long.class) {
            return switch (this) {
                case ELEMENT, TAG -> StandardGenerators.distinct(box);
                case KEY -> StandardGenerators.numbers(box, 1, FEW);
                case PRIORITY -> StandardGenerators.numbers(box, 1, PRIORITIES);
                default -> StandardGenerators.numbers(box, 0, Math.min(FEW, capacity) - 1);
            };
        }
        if (box == String.class) {
            return this == ELEMENT || this == TAG
                    ? draw -> ("v" + draw.index(Integer.MAX_VALUE)).intern()
                    : Generators.oneOf("a", "b", "c");
        }
        return box == Boolean.class && this == VALUE ? Generators.booleans() : null;
    }

    /** The value of a given number, from 1, for a parameter that {@link #fits}. */
    static Object example(Class<?> parameter, int number) {
        Class<?> type = MethodType.methodType(parameter).wrap().returnType();
        if (type == Long.class) {
            return (long) number;
        }
        return type == String.class ? "v" + number : type == Boolean.class ? (Object) true : (Object) number;
    }
}
