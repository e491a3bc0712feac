package dev.heddle.internal.description.annotations;

import dev.heddle.Draw;
import dev.heddle.Generator;
import dev.heddle.MisuseException;
import dev.heddle.internal.description.StandardGenerators;
import dev.heddle.internal.util.GeneratorKinds;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Adapts a user's implementation of Lincheck's {@code ParameterGenerator}. Such a generator is a stream with state, while
 * a value here must follow from its draw alone. So the stream is read once, and draws pick among its distinct values.
 */
final class ForeignGenerators {
    private static final int SAMPLES = 1000;

    private ForeignGenerators() {}

    static Generator<?> of(Class<?> type, String configuration) {
        Map<@Nullable Object, Instances> values = new LinkedHashMap<>();
        int made = 0;
        try {
            Object generator = instantiate(type, configuration);
            Method generate = type.getMethod("generate");
            generate.setAccessible(true);
            for (; made < SAMPLES; made++) {
                Object value = generate.invoke(generator);
                values.computeIfAbsent(value, key -> new Instances()).all.add(value);
            }
        } catch (InvocationTargetException e) {
            // A generator may have a finite supply, which Lincheck renews for each scenario.
            if (made == 0) {
                throw new MisuseException("The generator " + type.getName() + " threw " + e.getCause()
                        + ". Check it, and its conf \"" + configuration + "\"");
            }
        } catch (ReflectiveOperationException | LinkageError e) {
            throw new MisuseException("The generator " + type.getName() + " cannot be run (" + e
                    + "). Put Lincheck and its Kotlin library on the class path");
        }
        // A test may rely on a generator that never repeats itself, such as a counter.
        return values.size() == made
                ? StandardGenerators.eachOnce(new ArrayList<>(values.keySet()))
                : new Sampled(new ArrayList<>(values.values()));
    }

    /** The equal objects that the stream gave. They take turns, so that a generator of new objects stays one. */
    private static final class Instances {
        final List<@Nullable Object> all = new ArrayList<>();
        private int turn;

        synchronized @Nullable Object next() {
            turn = (turn + 1) % all.size();
            return all.get(turn);
        }
    }

    private record Sampled(List<Instances> values) implements Generator<@Nullable Object>, GeneratorKinds.Bounded {
        @Override
        @SuppressWarnings("NullAway") // It does not follow the nullable type argument.
        public @Nullable Object generate(Draw draw) {
            return values.get(draw.index(values.size())).next();
        }
    }

    private static Object instantiate(Class<?> type, String configuration) throws ReflectiveOperationException {
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            Class<?>[] parameters = constructor.getParameterTypes();
            if (parameters.length == 2
                    && parameters[0].getSimpleName().equals("RandomProvider")
                    && parameters[1] == String.class) {
                constructor.setAccessible(true);
                return constructor.newInstance(parameters[0].getConstructor().newInstance(), configuration);
            }
        }
        try {
            // Early releases of Lincheck 2 passed the conf alone.
            Constructor<?> constructor = type.getDeclaredConstructor(String.class);
            constructor.setAccessible(true);
            return constructor.newInstance(configuration);
        } catch (NoSuchMethodException e) {
            throw new MisuseException(
                    "The generator " + type.getName()
                            + " has no constructor (RandomProvider, String). Add one, and make the class static if it is nested");
        }
    }
}
