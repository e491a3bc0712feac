package dev.heddle.internal.description.annotations;

import dev.heddle.Generator;
import dev.heddle.Generators;
import dev.heddle.MisuseException;
import dev.heddle.internal.description.ResultOf;
import dev.heddle.internal.description.StandardGenerators;
import dev.heddle.vm.internal.host.ClassAnnotations.Note;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The generator for a parameter, from Heddle's annotations or else from its type. */
final class ParameterGenerators {
    private static final List<Class<?>> WHOLE_NUMBERS = List.of(Integer.class, Long.class, Short.class, Byte.class);

    private static final List<Type> SEQUENCES = List.of(List.class, Collection.class, Iterable.class);

    /** A record that holds its own type would have no end. */
    private static final int DEEPEST = 4;

    private ParameterGenerators() {}

    /** Takes all operations of the class, whose results a parameter may take. */
    static Generator<?> of(Method method, int index, List<Note> notes, List<Method> operations) {
        for (Note note : notes) {
            switch (note.type()) {
                case "dev.heddle.Range" -> {
                    return StandardGenerators.numbers(
                            wholeNumber(method, index),
                            (Long) Objects.requireNonNull(note.values().get("from")),
                            (Long) Objects.requireNonNull(note.values().get("to")));
                }
                case "dev.heddle.Distinct" -> {
                    return StandardGenerators.distinct(wholeNumber(method, index));
                }
                case "dev.heddle.ThreadIndex" -> {
                    wholeNumber(method, index);
                    return Generators.threadIndex();
                }
                case "dev.heddle.From" -> {
                    return instantiate(AnnotatedClass.load(method.getDeclaringClass(), note.text("value")));
                }
                default -> {}
            }
        }
        Class<?> type = method.getParameterTypes()[index];
        List<String> producers = new ArrayList<>();
        for (Method operation : operations) {
            if (!operation.equals(method) && type.isAssignableFrom(operation.getReturnType())) {
                producers.add(operation.getName());
            }
        }
        boolean isValue = type.isPrimitive()
                || type.isEnum()
                || (type != Object.class && type.getPackageName().equals("java.lang"));
        return isValue || producers.isEmpty()
                ? byType(method, index, "@From(YourGenerator.class)")
                : new ResultOf<>(producers);
    }

    static Generator<?> byType(Method method, int index, String annotation) {
        Generator<?> generator = byType(method.getGenericParameterTypes()[index], 0);
        generator = generator != null ? generator : byType(method.getParameterTypes()[index], 0);
        if (generator == null) {
            throw new MisuseException(describe(method, index) + " has no generator. Annotate it with " + annotation);
        }
        return generator;
    }

    private static @Nullable Generator<?> byType(Type declared, int depth) {
        if (declared instanceof WildcardType wildcard) {
            return byType(wildcard.getUpperBounds()[0], depth);
        }
        if (declared instanceof ParameterizedType generic && SEQUENCES.contains(generic.getRawType())) {
            Generator<?> elements = byType(generic.getActualTypeArguments()[0], depth + 1);
            return elements == null ? null : Generators.lists(elements);
        }
        if (!(declared instanceof Class<?> plain) || depth > DEEPEST) {
            return null;
        }
        Class<?> type = MethodType.methodType(plain).wrap().returnType();
        if (WHOLE_NUMBERS.contains(type) || type == Double.class || type == Float.class) {
            return StandardGenerators.numbers(type);
        } else if (type == Character.class) {
            return StandardGenerators.numbers(type, 'a', 'z');
        } else if (type == Boolean.class) {
            return Generators.booleans();
        } else if (type == String.class) {
            return Generators.strings();
        } else if (type.isEnum()) {
            return Generators.oneOf(List.of(type.getEnumConstants()));
        } else if (type == BigDecimal.class) {
            return Generators.bigDecimals();
        }
        return type.isRecord() ? records(type, depth) : null;
    }

    private static @Nullable Generator<?> records(Class<?> type, int depth) {
        List<Generator<?>> components = new ArrayList<>();
        for (RecordComponent component : type.getRecordComponents()) {
            Generator<?> generator = byType(component.getGenericType(), depth + 1);
            if (generator == null) {
                return null;
            }
            components.add(generator);
        }
        return Generators.records(type.asSubclass(Record.class), components.toArray(new Generator<?>[0]));
    }

    static Class<?> boxOf(Method method, int index) {
        return MethodType.methodType(method.getParameterTypes()[index]).wrap().returnType();
    }

    static String describe(Method method, int index) {
        return "Parameter " + (index + 1) + " of " + AnnotatedClass.nameOf(method) + ", of type "
                + method.getParameterTypes()[index].getSimpleName() + ",";
    }

    private static Class<?> wholeNumber(Method method, int index) {
        Class<?> box = boxOf(method, index);
        if (!WHOLE_NUMBERS.contains(box) && !box.isAssignableFrom(Integer.class)) {
            throw new MisuseException(describe(method, index) + " is no whole number. Use @From(YourGenerator.class)");
        }
        return WHOLE_NUMBERS.contains(box) ? box : Integer.class;
    }

    private static Generator<?> instantiate(Class<?> generator) {
        try {
            Constructor<?> constructor = generator.getDeclaredConstructor();
            constructor.setAccessible(true);
            return (Generator<?>) constructor.newInstance();
        } catch (ReflectiveOperationException e) {
            throw new MisuseException("The generator " + generator.getName()
                    + " cannot be made. Make it static, with a constructor without parameters (" + e + ")");
        }
    }
}
