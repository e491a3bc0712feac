package dev.heddle.internal.description.annotations;

import dev.heddle.Generator;
import dev.heddle.MisuseException;
import dev.heddle.internal.description.StandardGenerators;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Adapts a user's implementation of Lincheck's {@code ParameterGenerator}. Such a generator is a stream with state, while
 * a value here must follow from its draw alone. So the stream is read once, and draws pick among its distinct values.
 */
final class ForeignGenerators {
    private static final int SAMPLES = 1000;

    private ForeignGenerators() {}

    static Generator<?> of(Class<?> type, String configuration) {
        Set<@Nullable Object> values = new LinkedHashSet<>();
        int made = 0;
        try {
            Object generator = instantiate(type, configuration);
            Method generate = type.getMethod("generate");
            generate.setAccessible(true);
            for (; made < SAMPLES; made++) {
                values.add(generate.invoke(generator));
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
                ? StandardGenerators.eachOnce(new ArrayList<>(values))
                : StandardGenerators.oneOf(new ArrayList<>(values));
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
