package dev.heddle.internal.description.annotations;

import dev.heddle.Draw;
import dev.heddle.Generator;
import dev.heddle.Generators;
import dev.heddle.MisuseException;
import dev.heddle.internal.description.LincheckDraw;
import dev.heddle.internal.description.StandardGenerators;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Heddle's generators for Lincheck's standard ones and their {@code conf} strings. */
final class LincheckGenerators {
    private static final List<String> PACKAGES =
            List.of("org.jetbrains.lincheck.datastructures.", "org.jetbrains.kotlinx.lincheck.paramgen.");
    /** The part of a step by which rounding may carry the last value past the upper bound. */
    private static final double ROUNDING = 1e-9;

    private static final int DEFAULT_STEPS = 100;
    private static final int MOST_STEPS = 100_000;
    private static final int DEFAULT_LENGTH = 15;

    private static final class FirstDraw implements Draw {
        @Override
        public int index(int size) {
            return 0;
        }

        @Override
        public Random random() {
            return new Random(0);
        }

        @Override
        public int thread() {
            return 0;
        }
    }

    private LincheckGenerators() {}

    static Generator<?> of(String className, String configuration, Method method, int index) {
        String name = className.substring(className.lastIndexOf('.') + 1);
        boolean standard = PACKAGES.contains(className.substring(0, className.length() - name.length()));
        return standard
                ? standard(name, configuration, method, index)
                : ForeignGenerators.of(AnnotatedClass.load(method.getDeclaringClass(), className), configuration);
    }

    /** The standard generator of the parameter's type, for a {@code @Param} that has a conf and names none. */
    static Generator<?> byType(String configuration, Method method, int index) {
        Class<?> box = ParameterGenerators.boxOf(method, index);
        String name = box.isEnum() ? "Enum" : box == Integer.class ? "Int" : box.getSimpleName();
        return standard(name + "Gen", configuration, method, index);
    }

    /** Refuses a generator whose values the parameter cannot take. */
    static Generator<?> checked(Generator<?> generator, Method method, int index) {
        Object value = generator.generate(new FirstDraw());
        Class<?> box = ParameterGenerators.boxOf(method, index);
        if (value == null ? method.getParameterTypes()[index].isPrimitive() : !box.isInstance(value)) {
            throw new MisuseException(ParameterGenerators.describe(method, index) + " has a generator that makes "
                    + (value == null ? "null" : "a " + value.getClass().getSimpleName())
                    + ". Give it one of its own type");
        }
        return generator;
    }

    private static Generator<?> standard(String name, String configuration, Method method, int index) {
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
                case "ThreadIdGen" -> draw -> draw instanceof LincheckDraw planned ? planned.lincheckThreadId() : 0;
                default ->
                    throw new MisuseException(ParameterGenerators.describe(method, index)
                            + " has no standard generator. Name one with @Param(gen = YourGenerator.class)");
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
                box, bound(box, conf.substring(0, Math.max(colon, 0))), bound(box, conf.substring(colon + 1)));
    }

    private static long bound(Class<?> box, String text) {
        if (box == Byte.class) {
            return Byte.parseByte(text);
        }
        return box == Short.class
                ? Short.parseShort(text)
                : box == Integer.class ? Integer.parseInt(text) : Long.parseLong(text);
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
        if (!(from <= to && step >= 0 && Double.isFinite(to - from))) {
            throw new NumberFormatException();
        }
        List<Object> values = new ArrayList<>();
        for (int i = 0; i == 0 || (step > 0 && from + i * step <= to + step * ROUNDING && i < MOST_STEPS); i++) {
            double value = Math.min(to, from + i * step);
            values.add(box == Float.class ? (Object) (float) value : (Object) value);
        }
        return Generators.oneOf(values);
    }

    private static Generator<?> strings(String conf) {
        int colon = conf.indexOf(':');
        return StandardGenerators.strings(
                conf.isEmpty() ? DEFAULT_LENGTH : Integer.parseUnsignedInt(colon < 0 ? conf : conf.substring(0, colon)),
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
