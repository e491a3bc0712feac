package dev.heddle;

import static dev.heddle.Generators.distinctInts;
import static dev.heddle.Generators.ints;
import static dev.heddle.Generators.resultOf;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.Subjects.Ring;
import dev.heddle.history.Call;
import dev.heddle.history.Specs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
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

    @Test
    void samplesALargeBlock() {
        Result result = Heddle.explore(() -> {
                    AtomicInteger seats = new AtomicInteger(1);
                    List<Thread> buyers = new ArrayList<>();
                    for (int i = 0; i < 50; i++) {
                        buyers.add(new Thread(() -> seats.set(seats.get() > 0 ? seats.get() - 1 : 0)));
                    }
                    buyers.forEach(Thread::start);
                    for (Thread buyer : buyers) {
                        buyer.join();
                    }
                    assertEquals(0, seats.get());
                })
                .sample(1_000)
                .run();
        assertThat(result.verdict()).isEqualTo(Verdict.VIOLATED);
    }

    static class Lease {
        private final long ends = System.nanoTime() + 60_000_000_000L;

        boolean isValid() {
            return System.nanoTime() - ends < 0;
        }
    }

    @Test
    void movesTheClock() {
        Heddle.explore(() -> {
                    Lease lease = new Lease();
                    Heddle.passTime(Duration.ofSeconds(61));
                    assertFalse(lease.isValid());
                })
                .verify();
        Heddle.test(Lease::new)
                .operation("isValid", Lease::isValid)
                .scenario(new Scenario()
                        .before(Scenario.timePasses(Duration.ofMinutes(1)))
                        .thread(Call.of("isValid"))
                        .thread(Call.of("isValid")))
                .verify();
    }

    static class Letter {
        private final AtomicBoolean posted = new AtomicBoolean();
        private int text;

        void post(int value) {
            text = value;
            posted.setOpaque(true);
        }

        int read() {
            return posted.getOpaque() ? text : -1;
        }
    }

    @Test
    void findsAMissingRelease() {
        Result result = Heddle.test(Letter::new)
                .voidOperation("post", Letter::post, ints(1, 2))
                .operation("read", Letter::read)
                .once("post")
                .memory(Memory.JAVA)
                .run();
        assertThat(result.violation().orElseThrow().message()).contains("is stale", "must be a release");
    }
}
