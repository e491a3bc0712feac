package dev.heddle.compatibility.tokens;

import dev.heddle.Check;
import dev.heddle.Generator;
import dev.heddle.Generators;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import subjects.Colour;
import subjects.HeddleParameters;
import subjects.IndexAndRandom;
import subjects.LincheckParameters;

/** A token for each generator. Its scenario calls one operation with many picks, and then {@code fail}. */
final class GeneratorCases {
    private GeneratorCases() {}

    static List<TokenCase> all() {
        return Stream.of(lambdas(), annotated(HeddleParameters.class), annotated(LincheckParameters.class))
                .flatMap(List::stream)
                .toList();
    }

    private static List<TokenCase> lambdas() {
        return List.of(
                lambda("ints()", Generators.ints()),
                lambda("ints(3, 9)", Generators.ints(3, 9)),
                lambda("ints(0, 4)", Generators.ints(0, 4)),
                lambda("ints(-4, 6)", Generators.ints(-4, 6)),
                lambda("ints(-5, 0)", Generators.ints(-5, 0)),
                lambda("ints(MIN, MAX)", Generators.ints(Integer.MIN_VALUE, Integer.MAX_VALUE)),
                lambda("longs()", Generators.longs()),
                lambda("longs(-2, 2)", Generators.longs(-2, 2)),
                lambda("longs(MIN, -1)", Generators.longs(Long.MIN_VALUE, -1)),
                lambda("longs(MIN, MAX)", Generators.longs(Long.MIN_VALUE, Long.MAX_VALUE)),
                lambda("booleans()", Generators.booleans()),
                lambda("strings()", Generators.strings()),
                lambda("enums(Colour)", Generators.enums(Colour.class)),
                lambda("oneOf(values)", Generators.oneOf("north", "east", "south", "west")),
                lambda("oneOf(list)", Generators.oneOf(Arrays.asList(5, null, 7))),
                lambda("distinctInts()", Generators.distinctInts()),
                lambda("threadIndex()", Generators.threadIndex()),
                lambda("own", new IndexAndRandom()));
    }

    private static <A> TokenCase lambda(String name, Generator<A> generator) {
        ObjectCheck<HeddleParameters> test = Heddle.test(HeddleParameters::new)
                .voidOperation("take", (subject, value) -> {}, generator)
                .voidOperation("fail", HeddleParameters::fail);
        return reprinted("Generators: " + name, test, PickedToken.of("take1", "fail0"));
    }

    private static List<TokenCase> annotated(Class<?> subject) {
        Map<String, TokenCase> cases = new TreeMap<>();
        for (Method method : subject.getDeclaredMethods()) {
            if (method.getParameterCount() == 1) {
                String name = subject.getSimpleName() + ": " + method.getName();
                String operation = method.getName() + 1 + Arrays.toString(method.getParameterTypes());
                cases.put(name, reprinted(name, Heddle.test(subject), PickedToken.of(operation, "fail0[]")));
            }
        }
        return List.copyOf(cases.values());
    }

    /** The token to keep is the one that the release itself prints for the scenario. */
    private static TokenCase reprinted(String name, Check<?> test, String picked) {
        return new TokenCase(
                name, test, () -> TokenCase.tokenOf(test.replay(picked).run()));
    }
}
