package dev.heddle.internal.description;

import dev.heddle.Draw;
import dev.heddle.Generator;
import dev.heddle.MisuseException;
import dev.heddle.internal.util.GeneratorKinds.Bounded;
import dev.heddle.internal.util.GeneratorKinds.Open;
import dev.heddle.internal.util.GeneratorKinds.Unique;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The generators behind {@link dev.heddle.Generators} and the annotations. */
public final class StandardGenerators {
    public static final String LETTERS = "abcdefghijklmnopqrstuvwxyz";

    public static final int WORD_LENGTH = 4;

    /** Among unbounded numbers, the index of 0. Positive numbers come before it, and as many negative ones after. */
    public static final int INDEX_OF_ZERO = 100;

    private StandardGenerators() {}

    /** Draws as a {@link Bounded} or {@link Unique} generator does, and is open to all numbers between two bounds. */
    public static <T> Generator<T> opened(Generator<T> usual, Class<?> box, long from, long to) {
        Open domain = box == String.class ? new Numbered(from, to) : new Interval<>(box, from, to);
        return usual instanceof Unique ? new OpenValues<>(usual, domain) : new OpenKeys<>(usual, domain);
    }

    private record OpenKeys<T extends @Nullable Object>(Generator<T> usual, Open domain)
            implements Generator<T>, Open, Bounded {
        @Override
        public T generate(Draw draw) {
            return usual.generate(draw);
        }

        @Override
        public @Nullable Object accept(Object literal) {
            return domain.accept(literal);
        }
    }

    private record OpenValues<T extends @Nullable Object>(Generator<T> usual, Open domain)
            implements Generator<T>, Open, Unique {
        @Override
        public T generate(Draw draw) {
            return usual.generate(draw);
        }

        @Override
        public @Nullable Object accept(Object literal) {
            return domain.accept(literal);
        }
    }

    private record Numbered(long from, long to) implements Open {
        @Override
        public @Nullable Object accept(Object literal) {
            return literal instanceof Long number && number >= from && number <= to ? ("v" + number).intern() : null;
        }
    }

    private static @Nullable Object asExactly(Class<?> box, Object literal) {
        if (!(literal instanceof Long number)) {
            return null;
        }
        Object boxed = as(box, number);
        return (boxed instanceof Character letter ? (long) letter : ((Number) boxed).longValue()) == number
                ? boxed
                : null;
    }

    public static <T> Generator<T> numbers(Class<T> box) {
        return new Unbounded<>(box);
    }

    public static <T> Generator<T> numbers(Class<T> box, long from, long to) {
        if (from > to) {
            throw new MisuseException("The range from " + from + " to " + to + " is empty. Put the lower bound first");
        }
        return new Interval<>(box, from, to);
    }

    public static <T> Generator<T> distinct(Class<T> box) {
        return new Counting<>(box);
    }

    public static Generator<Integer> threadIndex() {
        return new CallingThread();
    }

    public static <T extends @Nullable Object> Generator<T> oneOf(List<T> values) {
        if (values.isEmpty()) {
            throw new MisuseException("A generator needs at least one value to choose from");
        }
        return new OneOf<>(new ArrayList<>(values));
    }

    /** As {@link #oneOf}, but no value comes twice in a scenario. */
    public static <T extends @Nullable Object> Generator<T> eachOnce(List<T> values) {
        return new EachOnce<>(new ArrayList<>(values));
    }

    public static Generator<String> strings(int maxLength, String alphabet) {
        return maxLength == 0 || alphabet.isEmpty() ? oneOf(List.of("")) : new Strings(maxLength, alphabet);
    }

    private static <T> T as(Class<T> box, long value) {
        Object boxed;
        if (box == Integer.class) {
            boxed = (int) value;
        } else if (box == Short.class) {
            boxed = (short) value;
        } else if (box == Byte.class) {
            boxed = (byte) value;
        } else if (box == Double.class) {
            boxed = (double) value;
        } else if (box == Float.class) {
            boxed = (float) value;
        } else if (box == Character.class) {
            boxed = (char) value;
        } else {
            boxed = value;
        }
        return box.cast(boxed);
    }

    private record Unbounded<T>(Class<T> box) implements Generator<T>, Open {
        @Override
        public @Nullable Object accept(Object literal) {
            return asExactly(box, literal);
        }

        @Override
        public T generate(Draw draw) {
            int index = draw.index(Integer.MAX_VALUE);
            int zero = INDEX_OF_ZERO;
            return as(box, index < zero ? index + 1L : index < 2 * zero ? (long) zero - index : index - zero + 1L);
        }
    }

    /** The numbers between two bounds, both included. */
    public record Interval<T>(Class<T> box, long from, long to) implements Generator<T>, Bounded, Open {
        @Override
        public @Nullable Object accept(Object literal) {
            return literal instanceof Long number && number >= from && number <= to ? asExactly(box, literal) : null;
        }

        @Override
        public T generate(Draw draw) {
            long span = to - from;
            int size = span < 0 || span >= Integer.MAX_VALUE ? Integer.MAX_VALUE : (int) span + 1;
            // A range around 0 starts there, where its simplest values are, and wraps round to its lower end.
            long start = from < 0 && to > 0 ? 0 : from;
            long index = draw.index(size);
            return as(box, to - start >= 0 && index > to - start ? from + (index - (to - start) - 1) : start + index);
        }
    }

    private record Counting<T>(Class<T> box) implements Generator<T>, Unique {
        @Override
        public T generate(Draw draw) {
            return as(box, draw.index(Integer.MAX_VALUE) + 1L);
        }
    }

    private static final class CallingThread implements Generator<Integer> {
        @Override
        public Integer generate(Draw draw) {
            return draw.thread();
        }
    }

    private record OneOf<T extends @Nullable Object>(List<T> values) implements Generator<T>, Bounded {
        @Override
        public T generate(Draw draw) {
            return values.get(draw.index(values.size()));
        }
    }

    private record EachOnce<T extends @Nullable Object>(List<T> values) implements Generator<T>, Unique {
        @Override
        public T generate(Draw draw) {
            return values.get(draw.index(values.size()));
        }
    }

    private record Strings(int maxLength, String alphabet) implements Generator<String>, Open {
        @Override
        public @Nullable Object accept(Object literal) {
            boolean isDefault = maxLength == WORD_LENGTH && alphabet.equals(LETTERS);
            return isDefault && literal instanceof String text ? text.intern() : null;
        }

        @Override
        public String generate(Draw draw) {
            int index = draw.index(Integer.MAX_VALUE);
            StringBuilder word = new StringBuilder();
            for (int rest = index == INDEX_OF_ZERO ? -1 : index;
                    rest >= 0 && word.length() < maxLength;
                    rest = rest / alphabet.length() - 1) {
                word.append(alphabet.charAt(rest % alphabet.length()));
            }
            // Equal arguments are one object, as equal literals are.
            return word.toString().intern();
        }
    }
}
