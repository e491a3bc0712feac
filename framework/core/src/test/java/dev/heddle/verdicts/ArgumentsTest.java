package dev.heddle.verdicts;

import static dev.heddle.Generators.*;
import static dev.heddle.verdicts.Expect.*;

import dev.heddle.Check;
import dev.heddle.Generator;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Scenario;
import dev.heddle.Strategy;
import dev.heddle.history.Call;
import dev.heddle.history.Specs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** An argument is as new as a caller's would be. */
class ArgumentsTest {
    static final class Visits {
        private final Map<Object, Integer> counts = new ConcurrentHashMap<>();

        int visit(Object key) {
            synchronized (key) {
                int count = counts.getOrDefault(key, 0) + 1;
                counts.put(key, count);
                return count;
            }
        }
    }

    record Key(int id) {}

    private static ObjectCheck<Visits> visits(Generator<?> keys) {
        return Heddle.test(Visits::new)
                .operation("visit", (visits, key) -> visits.visit(key), keys)
                .scenarios(15);
    }

    @Test
    void equalObjectsThatACallerMakesAreDifferentMonitors() {
        violated(visits(ints(1000, 1001)));
        violated(visits(oneOf(1.5)));
        violated(visits(draw -> "user" + draw.index(2)));
        violated(visits(draw -> new Key(draw.index(2))));
        violated(visits(ints())
                .scenarios(0)
                .scenario(new Scenario().thread(Call.of("visit", 128)).thread(Call.of("visit", 128))));
    }

    @Test
    void constantsAndSmallBoxesAreOneObject() {
        verified(visits(ints(1, 2)));
        verified(visits(oneOf("first", "second")));
        verified(visits(oneOf(new Key(1), new Key(2))));
    }

    @Test
    void aReferenceIsNotComparedAndSetByAnEqualBox() {
        Function<Generator<Integer>, Check<?>> register = values -> Heddle.test(AtomicReference<Integer>::new)
                .voidOperation("write", AtomicReference::set, values)
                .operation("compareAndSet", AtomicReference<Integer>::compareAndSet, values, values)
                .against(Specs.register())
                .scenarios(20);
        violated(register.apply(ints(500, 500)));
        verified(register.apply(ints(5, 5)));
    }

    private static ObjectCheck<BlockingQueue<Integer>> draining() {
        Generator<List<Integer>> newLists = draw -> new ArrayList<>();
        return Heddle.<BlockingQueue<Integer>>test(() -> new ArrayBlockingQueue<>(50))
                .operation("offer", BlockingQueue::offer, ints())
                .operation(
                        "drain",
                        (queue, into) -> {
                            queue.drainTo(into);
                            return into;
                        },
                        newLists)
                .scenarios(20);
    }

    @Test
    void eachCallFillsAListOfItsOwn() {
        verified(draining());
        passed(draining().strategy(Strategy.STRESS).time(Duration.ofMillis(300)));
    }

    @Test
    void aNewArgumentWithoutEqualsCanComeBackAsAResult() {
        Generator<Object> tokens = draw -> new Object();
        verified(Heddle.test(ConcurrentLinkedQueue<Object>::new)
                .operation("offer", Queue::offer, tokens)
                .operation("poll", Queue::poll)
                .scenarios(20));
    }
}
