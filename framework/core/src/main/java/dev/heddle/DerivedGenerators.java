package dev.heddle;

import dev.heddle.internal.util.GeneratorKinds;
import dev.heddle.internal.util.GeneratorKinds.Bounded;
import dev.heddle.internal.util.GeneratorKinds.Open;
import dev.heddle.internal.util.GeneratorKinds.Unique;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Mapped and filtered generators. Each is steered as its source is: keys collide, and distinct values differ. */
final class DerivedGenerators {
    private static final int MOST_REJECTED = 10_000;

    /** A filter's values repeat after so many, which is more than a scenario has calls that must differ. */
    private static final int MOST_ACCEPTED = 1 << 15;

    private DerivedGenerators() {}

    static <T extends @Nullable Object, R extends @Nullable Object> Generator<R> map(
            Generator<T> source, Function<? super T, ? extends R> function) {
        refuseResults(source);
        return like(source, draw -> function.apply(source.generate(draw)), literal -> {
            T value = accepted(source, literal);
            return value == null ? null : function.apply(value);
        });
    }

    static <T extends @Nullable Object> Generator<T> filter(Generator<T> source, Predicate<? super T> condition) {
        refuseResults(source);
        return like(source, new Filtered<>(source, condition), literal -> {
            T value = accepted(source, literal);
            return value != null && condition.test(value) ? value : null;
        });
    }

    static void refuseResults(Generator<?> source) {
        if (source instanceof GeneratorKinds.Deferred) {
            throw new MisuseException(
                    "The values of resultOf exist only while a scenario runs, so no generator can be built"
                            + " on it. Pass the result as it is, and change it inside the operation");
        }
    }

    @SuppressWarnings("unchecked") // An open generator accepts a literal as a value of its own type.
    private static <T extends @Nullable Object> @Nullable T accepted(Generator<T> source, Object literal) {
        return (T) ((Open) source).accept(literal);
    }

    private static <T extends @Nullable Object> Generator<T> like(
            Generator<?> source, Generator<T> values, Open domain) {
        if (source instanceof Open) {
            return source instanceof Unique
                    ? new OpenedValues<>(values, domain)
                    : source instanceof Bounded ? new OpenedKeys<>(values, domain) : new Opened<>(values, domain);
        }
        return source instanceof Unique
                ? new Values<>(values)
                : source instanceof Bounded ? new Keys<>(values) : values;
    }

    record Keys<T extends @Nullable Object>(Generator<T> values) implements Generator<T>, Bounded {
        @Override
        public T generate(Draw draw) {
            return values.generate(draw);
        }
    }

    record Values<T extends @Nullable Object>(Generator<T> values) implements Generator<T>, Unique {
        @Override
        public T generate(Draw draw) {
            return values.generate(draw);
        }
    }

    private static class Opened<T extends @Nullable Object> implements Generator<T>, Open {
        private final Generator<T> values;
        private final Open domain;

        Opened(Generator<T> values, Open domain) {
            this.values = values;
            this.domain = domain;
        }

        @Override
        public T generate(Draw draw) {
            return values.generate(draw);
        }

        @Override
        public @Nullable Object accept(Object literal) {
            return domain.accept(literal);
        }
    }

    private static final class OpenedKeys<T extends @Nullable Object> extends Opened<T> implements Bounded {
        OpenedKeys(Generator<T> values, Open domain) {
            super(values, domain);
        }
    }

    private static final class OpenedValues<T extends @Nullable Object> extends Opened<T> implements Unique {
        OpenedValues(Generator<T> values, Open domain) {
            super(values, domain);
        }
    }

    /** Index k gives the kth value that passes, so that draws which differ give values that differ. */
    private static final class Filtered<T extends @Nullable Object> implements Generator<T> {
        private final Generator<T> source;
        private final Predicate<? super T> condition;

        /** The indices of the source that pass, so far as they are known. */
        private final List<Integer> passing = new ArrayList<>();

        Filtered(Generator<T> source, Predicate<? super T> condition) {
            this.source = source;
            this.condition = condition;
        }

        @Override
        public T generate(Draw draw) {
            return source.generate(new PartDraw(sourceIndex(draw.index(MOST_ACCEPTED), draw), draw));
        }

        private synchronized int sourceIndex(int wanted, Draw draw) {
            List<Integer> known = passing;
            while (known.size() <= wanted) {
                int first = known.isEmpty() ? 0 : known.get(known.size() - 1) + 1;
                int index = first;
                for (; index - first < MOST_REJECTED; index++) {
                    PartDraw part = new PartDraw(index, draw);
                    boolean passes = condition.test(source.generate(part));
                    // What depends on the thread holds for this draw alone.
                    known = part.usedThread() ? new ArrayList<>(known) : known;
                    if (passes) {
                        break;
                    }
                }
                if (index - first < MOST_REJECTED) {
                    known.add(index);
                } else if (known.isEmpty()) {
                    throw new MisuseException("A filter rejected the first 10,000 values of its generator."
                            + " Start from a generator that gives the wanted values, or build them with map");
                } else {
                    return known.get(wanted % known.size());
                }
            }
            return known.get(wanted);
        }
    }
}
