package dev.heddle.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.heddle.history.internal.Values;
import dev.heddle.history.internal.models.Models;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class SpecsTest {
    private static final String QUEUE =
            "offer/1 offer/1 add/1 add/1 poll remove remove/1 peek element contains/1 size isEmpty";

    static List<Arguments> jdkObjects() {
        return List.of(
                Arguments.of(new ConcurrentLinkedQueue<>(), Workload.of("queue", 5, QUEUE)),
                Arguments.of(
                        new ArrayBlockingQueue<>(2), Workload.of("queue:2", 3, QUEUE + " remainingCapacity clear")),
                Arguments.of(
                        new LinkedBlockingDeque<>(),
                        Workload.of(
                                "deque",
                                4,
                                QUEUE
                                        + " push/1 pop addFirst/1 addLast/1 offerFirst/1 offerLast/1 putFirst/1 pollFirst pollLast removeFirst"
                                        + " removeLast peekFirst peekLast getFirst getLast removeFirstOccurrence/1 removeLastOccurrence/1")),
                Arguments.of(new HashSet<>(), Workload.of("set", 40, "add/1 add/1 remove/1 contains/1 size isEmpty")),
                Arguments.of(
                        new ConcurrentHashMap<>(),
                        Workload.of(
                                "map",
                                3,
                                "get/1 getOrDefault/2 containsKey/1 containsValue/1"
                                        + " put/2 putIfAbsent/2 remove/1 remove/2 replace/2 replace/3 size isEmpty clear")),
                Arguments.of(
                        new AtomicReference<>(),
                        Workload.of("register", 3, "get set/1 getAndSet/1 compareAndSet/2 compareAndExchange/2")),
                Arguments.of(
                        new AtomicLong(),
                        Workload.of(
                                "counter",
                                3,
                                "get set/1 getAndSet/1 compareAndSet/2 incrementAndGet"
                                        + " getAndIncrement decrementAndGet getAndDecrement addAndGet/1 getAndAdd/1")),
                Arguments.of(
                        new Semaphore(2),
                        Workload.of(
                                "semaphore:2",
                                3,
                                "tryAcquire tryAcquire/1 release release/1 availablePermits drainPermits")));
    }

    @ParameterizedTest
    @MethodSource("jdkObjects")
    void jdkNamesMeanWhatTheyDoInTheJdk(Object real, Workload workload) throws ReflectiveOperationException {
        compare(real, workload.specification(), workload);
    }

    private static <S> void compare(Object real, Specification<S> specification, Workload workload)
            throws ReflectiveOperationException {
        Random random = new Random(1);
        S state = specification.initialState();
        for (int i = 0; i < 2_000; i++) {
            Call call = workload.calls().apply(random);
            Outcome<S> outcome = specification.apply(state, call);
            Object result = Values.normalize(invoke(real, call));
            assertThat(Values.matches(specification, call, outcome.result(), result))
                    .as("%s in %s gives %s, not %s", call, state, result, outcome.result())
                    .isTrue();
            if (specification.isReadOnly(call, result)) {
                assertThat(outcome.state()).isEqualTo(state);
            }
            state = outcome.state();
        }
    }

    private static Object invoke(Object real, Call call) throws ReflectiveOperationException {
        Method method = Arrays.stream(real.getClass().getMethods())
                .filter(each -> each.getName().equals(call.operation())
                        && each.getParameterCount() == call.arguments().size())
                .findFirst()
                .orElseThrow();
        try {
            Object result = method.invoke(real, call.arguments().toArray());
            return method.getReturnType() == void.class ? NoValue.INSTANCE : result;
        } catch (InvocationTargetException e) {
            return Thrown.of(e.getCause().getClass());
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            queue:1      | deq; take; enq 1; enqueue 2; put 3; dequeue     | null blocks true false blocks 1
            stack        | pop; push 1; push 2; top; pop; pop; pop         | null true true 2 2 1 null
            deque        | pushLeft 1; pushRight 2; popRight; takeLast; takeFirst | true true 2 1 blocks
            set          | insert 1; insert 1; contains 1; delete 1; delete 1 | true false true true false
            map          | insert 1 2; insert 1 3; lookup 1; delete 1; contains 1 | true false 2 true false
            counter      | inc; add 3; dec; read                           | 1 4 3 3
            register:7   | read; write 1; cas 2 3; swap 4; read            | 7 null false 1 4
            mutex        | lock; acquire; tryLock; unlock; release; tryLock | null blocks false null IllegalMonitorStateException true
            semaphore:1  | acquire 2; acquire; P; V; acquire -1            | blocks null blocks null IllegalArgumentException
            snapshot:2:0 | update 1 5; scan; read 1                        | null [0, 5] 5
            """)
    void textbookNamesAndBlockingCalls(String model, String script, String results) {
        assertThat(run(Models.named(model), script)).isEqualTo(results);
    }

    private static <S> String run(Specification<S> specification, String script) {
        StringJoiner results = new StringJoiner(" ");
        S state = specification.initialState();
        for (String text : script.split("; ", -1)) {
            String[] words = text.split(" ", -1);
            Outcome<S> outcome = specification.apply(
                    state,
                    Call.of(
                            words[0],
                            Arrays.stream(words).skip(1).map(Long::valueOf).toArray()));
            results.add(outcome == null ? "blocks" : String.valueOf(outcome.result()));
            state = outcome == null ? state : outcome.state();
        }
        return results.toString();
    }

    @Test
    void badParametersAreRefusedWithTheWayOut() {
        assertThatIllegalArgumentException().isThrownBy(() -> Specs.queue(0)).withMessageContaining("at least 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> run(Specs.snapshot(2, 0), "update 2 1"))
                .withMessageContaining("indexes 0 to 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> run(Specs.queue(), "poll 1"))
                .withMessageContainingAll("no operation poll/1", "poll/0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Models.named("semaphore"))
                .withMessageContaining("semaphore:PERMITS");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Models.named("queue:many"))
                .withMessageContaining("must be an integer");
    }

    @Test
    void everyListedModelExists() {
        for (String name : Models.NAMES) {
            assertThat(Models.named(name.replaceAll("[A-Z]+", "2")).initialState())
                    .isNotNull();
            assertThat(Models.isModel(name)).isTrue();
        }
        assertThat(Models.isModel("com.example.MySpec")).isFalse();
    }
}
