package dev.heddle.internal.description.annotations;

import dev.heddle.MisuseException;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.util.TextFormat;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs a test's own {@code ExecutionGenerator} as Lincheck would, in whichever release of Lincheck it extends. */
final class GeneratedScenarios {
    /** They are all made before the first is checked. */
    private static final int MOST = 10_000;

    private static final String PACKAGE = "org.jetbrains.kotlinx.lincheck.";
    private static final String STANDARD = PACKAGE + "execution.RandomExecutionGenerator";

    private GeneratedScenarios() {}

    static boolean isStandard(String generator) {
        return generator.equals(STANDARD);
    }

    /**
     * Adds as many scenarios as the test has iterations, in place of those that Heddle would generate.
     *
     * @param options null if the generator is named by an annotation on the test class
     */
    static void addTo(ObjectTest test, Class<?> generator, @Nullable Object options) {
        if (test.scenarios > MOST) {
            throw new MisuseException(
                    "Heddle takes at most " + MOST + " scenarios from an executionGenerator, but the test has "
                            + test.scenarios + " iterations. Use fewer, since each is searched completely");
        }
        List<Object> scenarios;
        try {
            scenarios = generate(test.factory.home(), generator, options, test.scenarios);
        } catch (InvocationTargetException e) {
            throw refusal(generator, "It threw " + e.getCause() + ". Let it return a scenario each time");
        } catch (ReflectiveOperationException e) {
            throw LincheckObjects.unreadable(e.toString());
        }
        CustomScenarios.addTo(test, scenarios);
        test.scenarios = 0;
        test.note("The test's executionGenerator, " + generator.getSimpleName() + ", made "
                + TextFormat.count(scenarios.size(), "scenario") + ", which are checked as they are and not shrunk.");
    }

    private static List<Object> generate(Class<?> type, Class<?> generator, @Nullable Object options, int count)
            throws ReflectiveOperationException {
        Constructor<?> constructor = constructorOf(generator);
        Object structure = AnnotatedClass.load(generator, PACKAGE + "CTestStructure")
                .getMethod("getFromTestClass", Class.class)
                .invoke(null, type);
        Object[] arguments = {
            configuration(type, generator, options),
            structure,
            LincheckObjects.field(structure, "randomProvider", Object.class)
        };
        Object source = constructor.newInstance(Arrays.copyOf(arguments, constructor.getParameterCount()));
        List<Object> scenarios = new ArrayList<>();
        while (scenarios.size() < count) {
            Object scenario = call(source, "nextExecution");
            if (scenario == null) {
                throw refusal(generator, "It returned null. Let it return a scenario each time");
            }
            scenarios.add(scenario);
            for (Object parameters : LincheckObjects.field(structure, "parameterGenerators", List.class)) {
                call(parameters, "reset");
            }
        }
        return scenarios;
    }

    private static Constructor<?> constructorOf(Class<?> generator) {
        Constructor<?> found = null;
        for (Constructor<?> constructor : generator.getDeclaredConstructors()) {
            String types = Arrays.stream(constructor.getParameterTypes())
                    .map(Class::getSimpleName)
                    .collect(Collectors.joining(" "));
            if (types.equals("CTestConfiguration CTestStructure RandomProvider")
                    || (found == null && types.equals("CTestConfiguration CTestStructure"))) {
                found = constructor;
            }
        }
        if (found == null || Modifier.isAbstract(generator.getModifiers())) {
            throw refusal(
                    generator, "Name a class with a constructor (CTestConfiguration, CTestStructure, RandomProvider)");
        }
        found.setAccessible(true);
        return found;
    }

    private static Object configuration(Class<?> type, Class<?> generator, @Nullable Object options)
            throws ReflectiveOperationException {
        if (options != null) {
            return options.getClass()
                    .getMethod("createTestConfigurations", Class.class)
                    .invoke(options, type);
        }
        List<?> all = (List<?>) AnnotatedClass.load(generator, PACKAGE + "CTestConfigurationKt")
                .getMethod("createFromTestClassAnnotations", Class.class)
                .invoke(null, type);
        for (Object configuration : all) {
            if (configuration.getClass().getSimpleName().startsWith("ModelChecking")) {
                return configuration;
            }
        }
        return all.get(0);
    }

    private static @Nullable Object call(Object receiver, String name) throws ReflectiveOperationException {
        Method method = receiver.getClass().getMethod(name);
        method.setAccessible(true);
        return method.invoke(receiver);
    }

    private static MisuseException refusal(Class<?> generator, String reason) {
        return LincheckOptions.refusal("executionGenerator", generator.getName(), reason);
    }
}
