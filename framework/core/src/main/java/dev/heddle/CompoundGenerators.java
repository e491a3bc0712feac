package dev.heddle;

import dev.heddle.internal.util.GeneratorKinds.Bounded;
import dev.heddle.internal.util.GeneratorKinds.Unique;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Generators of values that are made of others: lists and records. */
final class CompoundGenerators {
    static final int USUAL_LENGTH = 3;

    private static final int LONGEST = 1_000;

    /** Keeps the indices of the parts from overflowing. */
    private static final int MOST_INDICES = 1 << 20;

    private CompoundGenerators() {}

    static <T extends @Nullable Object> Generator<List<T>> lists(Generator<T> elements, int longest) {
        DerivedGenerators.refuseResults(elements);
        if (longest < 1 || longest > LONGEST) {
            throw new MisuseException("The greatest length of a list must be from 1 to 1,000, but is " + longest);
        }
        Generator<List<T>> lists = draw -> {
            int index = draw.index(MOST_INDICES);
            // One element is simplest, since an empty list does nothing. Neighbours share elements, unless those must
            // differ.
            int length = (index + 1) % (longest + 1);
            int first = elements instanceof Unique ? index * longest : index / 2;
            List<T> list = new ArrayList<>(length);
            for (int i = 0; i < length; i++) {
                list.add(elements.generate(new PartDraw(first + i, draw)));
            }
            return list;
        };
        return elements instanceof Unique ? new DerivedGenerators.Values<>(lists) : lists;
    }

    static <R> Generator<R> records(Class<R> type, List<Generator<?>> components) {
        RecordComponent[] declared = type.getRecordComponents();
        if (declared == null || declared.length != components.size()) {
            throw new MisuseException(
                    declared == null
                            ? type.getName() + " is no record. Build its values with map"
                            : type.getSimpleName() + " has " + declared.length + " components, but got "
                                    + components.size() + " generators. Give one for each, in order");
        }
        Class<?>[] types = new Class<?>[declared.length];
        boolean isUnique = false;
        boolean isBounded = true;
        for (int i = 0; i < types.length; i++) {
            DerivedGenerators.refuseResults(components.get(i));
            types[i] = declared[i].getType();
            isUnique |= components.get(i) instanceof Unique;
            isBounded &= components.get(i) instanceof Bounded;
        }
        try {
            Constructor<R> constructor = type.getDeclaredConstructor(types);
            constructor.setAccessible(true);
            Generator<R> records = new Records<>(constructor, List.copyOf(components));
            return isUnique
                    ? new DerivedGenerators.Values<>(records)
                    : isBounded ? new DerivedGenerators.Keys<>(records) : records;
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    private record Records<R>(Constructor<R> constructor, List<Generator<?>> components) implements Generator<R> {
        @Override
        public R generate(Draw draw) {
            int index = draw.index(MOST_INDICES);
            @Nullable Object[] values = new Object[components.size()];
            for (int i = 0; i < values.length; i++) {
                Generator<?> component = components.get(i);
                // The first two records differ in every component. Later ones mix, so that some agree in one and differ
                // in another.
                int pick = index < 2 || i == 0 || component instanceof Unique
                        ? index
                        : draw.random().nextInt(index + 1);
                values[i] = component.generate(new PartDraw(pick, draw));
            }
            try {
                return constructor.newInstance(values);
            } catch (ReflectiveOperationException | IllegalArgumentException e) {
                throw new MisuseException(constructor.getDeclaringClass().getSimpleName() + " cannot be made of "
                        + Arrays.toString(values) + " (" + (e instanceof InvocationTargetException ? e.getCause() : e)
                        + "). Give generators whose values it accepts");
            }
        }
    }
}
