package dev.heddle.internal.annotations;

import dev.heddle.Generator;
import dev.heddle.Generators;
import dev.heddle.MisuseException;
import dev.heddle.internal.description.StandardGenerators;
import dev.heddle.internal.scenario.PlannedCall;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** Heddle's generators for Lincheck's standard ones and their {@code conf} strings. */
final class LincheckGenerators {
    private static final int DEFAULT_STEPS = 100;
    private static final int MOST_STEPS = 100_000;
    private static final int DEFAULT_LENGTH = 15;

    private LincheckGenerators() {}

    static Generator<?> of(String className, String configuration, Method method, int index) {
        String name = className.startsWith("org.jetbrains.") ? className.substring(className.lastIndexOf('.') + 1) : "";
        String conf = name.equals("StringGen") ? configuration : configuration.replace(" ", "");
        try {
            return switch (name) {
                case "IntGen" -> whole(Integer.class, conf);
                case "LongGen" -> whole(Long.class, conf);
                case "ShortGen" -> whole(Short.class, conf);
                case "ByteGen" -> whole(Byte.class, conf);
                case "DoubleGen" -> fractional(Double.class, conf);
                case "FloatGen" -> fractional(Float.class, conf);
                case "BooleanGen" -> Generators.booleans();
                case "StringGen" -> strings(conf);
                case "EnumGen" -> constants(method, index, conf);
                case "ThreadIdGen" -> draw -> ((PlannedCall.ArgumentDraw) draw).lincheckThreadId();
                default ->
                    throw new MisuseException(ParameterGenerators.describe(method, index) + " uses the generator "
                            + className + ", which is not one of Lincheck's standard ones. Use Heddle's @From");
            };
        } catch (NumberFormatException e) {
            throw new MisuseException(
                    ParameterGenerators.describe(method, index) + " has conf = \"" + configuration + "\", which " + name
                            + " cannot read. Write it like \"" + (name.equals("StringGen") ? "3:abc" : "1:5") + "\"");
        }
    }

    private static Generator<?> whole(Class<?> box, String conf) {
        if (conf.isEmpty()) {
            return StandardGenerators.numbers(box);
        }
        int colon = conf.indexOf(':');
        return StandardGenerators.numbers(
                box, Long.parseLong(conf.substring(0, Math.max(colon, 0))), Long.parseLong(conf.substring(colon + 1)));
    }

    private static Generator<?> fractional(Class<?> box, String conf) {
        if (conf.isEmpty()) {
            return StandardGenerators.numbers(box);
        }
        String[] parts = conf.split(":", -1);
        if (parts.length < 2 || parts.length > 3) {
            throw new NumberFormatException();
        }
        double from = Double.parseDouble(parts[0]);
        double to = Double.parseDouble(parts[parts.length - 1]);
        double step = parts.length == 3 ? Double.parseDouble(parts[1]) : (to - from) / DEFAULT_STEPS;
        List<Object> values = new ArrayList<>();
        for (int i = 0; i == 0 || (step > 0 && from + i * step <= to && i < MOST_STEPS); i++) {
            double value = from + i * step;
            values.add(box == Float.class ? (Object) (float) value : (Object) value);
        }
        return Generators.oneOf(values);
    }

    private static Generator<?> strings(String conf) {
        int colon = conf.indexOf(':');
        return StandardGenerators.strings(
                conf.isEmpty() ? DEFAULT_LENGTH : Integer.parseInt(colon < 0 ? conf : conf.substring(0, colon)),
                colon < 0 ? StandardGenerators.LETTERS : conf.substring(colon + 1));
    }

    private static Generator<?> constants(Method method, int index, String conf) {
        Class<?> type = method.getParameterTypes()[index];
        List<String> wanted = new ArrayList<>(conf.isEmpty() ? List.of() : List.of(conf.split(",", -1)));
        List<Object> values = new ArrayList<>();
        for (Object constant : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
            if (conf.isEmpty() || wanted.remove(((Enum<?>) constant).name())) {
                values.add(constant);
            }
        }
        if (values.isEmpty() || !wanted.isEmpty()) {
            throw new MisuseException(
                    ParameterGenerators.describe(method, index) + " uses EnumGen, but has no constants " + wanted
                            + ". List only constants of the parameter's enum");
        }
        return Generators.oneOf(values);
    }
}
