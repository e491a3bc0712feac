package dev.heddle;

import static dev.heddle.Generators.distinctInts;
import static dev.heddle.Generators.ints;
import static dev.heddle.Generators.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.Subjects.Ring;
import dev.heddle.history.Call;
import dev.heddle.history.Specs;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;

/** The code of docs/dsl.md. */
class ManualTest {
    @Test
    void lambdas() {
        Heddle.test(ConcurrentLinkedDeque<Integer>::new)
                .voidOperation("push", ConcurrentLinkedDeque::push, ints())
                .operation("pop", deque -> deque.pollFirst())
                .against(Specs.stack())
                .scenarios(50)
                .verify();
    }

    static class Registry {
        private final Map<Integer, String> names = new ConcurrentHashMap<>();

        @Operation
        String register(@Range(from = 1, to = 2) int id, String name) {
            return names.putIfAbsent(id, name);
        }

        @Operation
        String remove(@Range(from = 1, to = 2) int id) {
            return names.remove(id);
        }

        @Invariant
        boolean isSmall() {
            return names.size() <= 2;
        }
    }

    @Test
    void annotations() {
        assertThat(Heddle.test(Registry.class).scenarios(50).verify().verdict()).isEqualTo(Verdict.VERIFIED);
    }

    @Test
    void rolesAndScenarios() {
        Heddle.test(Ring::new)
                .operation("offer", Ring::offer, distinctInts())
                .operation("poll", Ring::poll)
                .role("producer", "offer")
                .role("consumer", "poll")
                .scenario(new Scenario()
                        .before(Call.of("offer", 1))
                        .thread(Call.of("offer", 2), Call.of("offer", 3))
                        .thread(Call.of("poll")))
                .scenarios(100)
                .verify();
    }

    @Test
    void coversAnyLength() {
        Result result = Heddle.test(LinkedBlockingQueue<Integer>::new)
                .operation("offer", LinkedBlockingQueue::offer, ints(1, 2))
                .operation("poll", queue -> queue.poll())
                .against(Specs.queue())
                .exhaustive(3)
                .verify();
        assertTrue(result.report().contains("any length"));
    }

    @Test
    void passesAnEarlierResult() {
        Heddle.test(() -> new ArrayBlockingQueue<Object>(2, false, List.of(new Object(), new Object())))
                .operation("acquire", pool -> pool.poll())
                .operation("release", ArrayBlockingQueue::offer, resultOf("acquire"))
                .scenarios(50)
                .verify();
    }
}
