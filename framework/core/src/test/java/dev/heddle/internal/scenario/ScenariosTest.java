package dev.heddle.internal.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Generator;
import dev.heddle.Generators;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.internal.description.OperationDeclaration;
import dev.heddle.internal.description.Target;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ScenariosTest {
    private static final Target UNUSED = Target.constructor(Object.class);
    private static final Probe ALL_MUTATE = calls ->
            calls.stream().map(call -> new Probe.Effect(true, Set.of())).toList();

    private static ObjectTest withOperations(Generator<?> generator, String... names) {
        ObjectTest test = new ObjectTest(UNUSED);
        for (String name : names) {
            test.add(new OperationDeclaration(name, UNUSED, List.of(generator)));
        }
        test.scenarios = 1200;
        return test;
    }

    private static List<Plan> plans(ObjectTest test) {
        Scenarios scenarios = new Scenarios(new CallFactory(test), ALL_MUTATE, 0);
        List<Plan> plans = new ArrayList<>();
        for (Plan plan = scenarios.next(); plan != null; plan = scenarios.next()) {
            plans.add(plan);
        }
        return plans;
    }

    private static List<Object> arguments(Generator<?> generator) {
        return plans(withOperations(generator, "a", "b")).stream()
                .flatMap(plan -> plan.allCalls().stream())
                .map(call -> call.arguments.get(0))
                .distinct()
                .toList();
    }

    @Test
    void aGivenShapeIsUsedExactly() {
        ObjectTest test = withOperations(Generators.ints(), "a", "b");
        test.threads = 3;
        test.calls = 2;
        test.before = 4;
        test.after = 1;
        assertThat(plans(test)).hasSize(1200).allSatisfy(plan -> {
            assertThat(plan.before()).hasSize(4);
            assertThat(plan.threads()).hasSize(3).allMatch(thread -> thread.size() == 2);
            assertThat(plan.after()).hasSize(1);
        });
    }

    @Test
    void scenariosGrowAndNeverRepeat() {
        List<Plan> plans = plans(withOperations(Generators.ints(1, 2), "a", "b", "c"));
        assertThat(plans.get(0).parallel()).hasSize(2);
        assertThat(plans)
                .anyMatch(plan -> plan.threads().size() == 3)
                .anyMatch(plan -> plan.before().size() > 8);
        assertThat(plans.stream()
                        .map(plan -> plan.before() + " "
                                + plan.threads().stream()
                                        .map(List::toString)
                                        .sorted()
                                        .toList()))
                .doesNotHaveDuplicates();
    }

    @Test
    void rolesAndOnceOnlyCallsHoldInEveryPart() {
        ObjectTest test = withOperations(Generators.ints(), "offer", "poll", "peek", "close");
        test.amend(new String[] {"poll", "peek"}, operation -> operation.withRole("consumer"));
        test.amend(new String[] {"close"}, OperationDeclaration::calledOnce);
        assertThat(plans(test)).allSatisfy(plan -> {
            assertThat(plan.allCalls().stream()
                            .filter(call -> call.index == 1 || call.index == 2)
                            .map(call -> call.thread)
                            .distinct())
                    .hasSizeLessThan(2);
            assertThat(plan.allCalls().stream().filter(call -> call.index == 3)).hasSizeLessThan(2);
        });
    }

    @Test
    void distinctValuesAreDistinctAndThreadIndexesAreTheCallers() {
        assertThat(plans(withOperations(Generators.distinctInts(), "a", "b")))
                .allSatisfy(plan -> assertThat(plan.allCalls().stream().map(call -> call.arguments))
                        .doesNotHaveDuplicates());
        assertThat(plans(withOperations(Generators.threadIndex(), "a", "b")))
                .allSatisfy(plan -> assertThat(plan.allCalls())
                        .allMatch(call -> call.arguments.equals(List.of(call.thread)) && call.thread < 2));
    }

    @Test
    void generatorsCoverTheirRangesAndStayInside() {
        assertThat(arguments(Generators.ints(-2, 3))).containsExactlyInAnyOrder(-2, -1, 0, 1, 2, 3);
        assertThat(arguments(Generators.longs(Long.MAX_VALUE - 1, Long.MAX_VALUE)))
                .containsExactlyInAnyOrder(Long.MAX_VALUE - 1, Long.MAX_VALUE);
        assertThat(arguments(Generators.ints())).contains(1, 2, 17, 0, -1);
        assertThat(arguments(Generators.booleans())).containsExactlyInAnyOrder(true, false);
        assertThat(arguments(Generators.enums(TimeUnit.class))).containsExactlyInAnyOrder((Object[]) TimeUnit.values());
        assertThat(arguments(Generators.oneOf("x", null))).containsExactlyInAnyOrder("x", null);
        assertThat(arguments(Generators.strings())).contains("a", "b", "");
        assertThat(arguments(draw -> "key" + draw.index(2))).containsExactlyInAnyOrder("key0", "key1");
    }
}
