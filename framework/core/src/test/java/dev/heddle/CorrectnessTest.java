package dev.heddle;

import static dev.heddle.Correctness.LINEARIZABILITY;
import static dev.heddle.Correctness.NONE;
import static dev.heddle.Correctness.QUIESCENT_CONSISTENCY;
import static dev.heddle.Correctness.SEQUENTIAL_CONSISTENCY;
import static dev.heddle.Correctness.SERIALIZABILITY;
import static dev.heddle.Generators.ints;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.history.Call;
import java.util.ArrayDeque;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class CorrectnessTest {
    /** The conditions that apply to any object. Those of registers have a test of their own. */
    private static final Set<Correctness> ORDERS = EnumSet.range(Correctness.LINEARIZABILITY, Correctness.NONE);

    private static Call call(String name, Object... arguments) {
        return new Call(name, List.of(arguments));
    }

    private static Set<Correctness> satisfiedBy(ObjectCheck<?> check) {
        Set<Correctness> satisfied = EnumSet.noneOf(Correctness.class);
        for (Correctness condition : ORDERS) {
            Result result = check.correctness(condition).run();
            // With no results compared, only deadlocks and exceptions are checked, which is a gap.
            Verdict green = condition == Correctness.NONE ? Verdict.PASSED : Verdict.VERIFIED;
            assertThat(result.verdict()).as(result.report()).isIn(green, Verdict.VIOLATED);
            if (result.verdict().holds()) {
                satisfied.add(condition);
            }
        }
        return satisfied;
    }

    static class Counter {
        volatile int value;

        int next() {
            int seen = value;
            value = seen + 1;
            return seen;
        }
    }

    /** A counting network of one balancer. */
    static class Balanced {
        final AtomicInteger toggle = new AtomicInteger();
        final AtomicInteger[] wires = {new AtomicInteger(0), new AtomicInteger(1)};

        int next() {
            return wires[toggle.getAndIncrement() % 2].getAndAdd(2);
        }
    }

    /** A register whose late read gives the value that the late read before it should have given. */
    static class Lagging {
        int value;
        int stale;

        synchronized void write(int next) {
            value = next;
        }

        synchronized int read() {
            return value;
        }

        synchronized int readLate() {
            int seen = stale;
            stale = value;
            return seen;
        }
    }

    static class Register {
        int value;

        void write(int next) {
            value = next;
        }

        int read() {
            return value;
        }

        int readLate() {
            return value;
        }
    }

    static class Fifo {
        final ArrayDeque<Integer> values = new ArrayDeque<>();

        boolean add(int value) {
            return values.add(value);
        }

        int remove() {
            return values.remove();
        }
    }

    private static ObjectCheck<Lagging> lagging() {
        return Heddle.test(Lagging::new)
                .voidOperation("write", Lagging::write, ints())
                .operation("read", Lagging::read)
                .operation("readLate", Lagging::readLate)
                .against(Register.class);
    }

    @Test
    void anAtomicCounterSatisfiesEveryCondition() {
        assertThat(satisfiedBy(Heddle.test(AtomicInteger::new)
                        .operation("next", AtomicInteger::getAndIncrement)
                        .scenarios(8)))
                .isEqualTo(ORDERS);
    }

    @Test
    void aLostUpdateSatisfiesNoCondition() {
        assertThat(satisfiedBy(Heddle.test(Counter::new)
                        .operation("next", Counter::next)
                        .scenarios(8)))
                .containsExactly(NONE);
    }

    @Test
    void aCountingNetworkIsQuiescentlyButNotSequentiallyConsistent() {
        Call next = call("next");
        assertThat(satisfiedBy(Heddle.test(Balanced::new)
                        .operation("next", Balanced::next)
                        .scenario(new Scenario().thread(next).thread(next, next))))
                .containsExactly(QUIESCENT_CONSISTENCY, SERIALIZABILITY, NONE);
    }

    @Test
    void aStaleReadInAnotherThreadIsSequentiallyButNotQuiescentlyConsistent() {
        assertThat(satisfiedBy(lagging()
                        .scenario(new Scenario().thread(call("write", 1)).thread(call("readLate")))))
                .containsExactly(SEQUENTIAL_CONSISTENCY, SERIALIZABILITY, NONE);
    }

    @Test
    void aStaleReadOfAThreadsOwnWriteIsOnlySerializable() {
        assertThat(satisfiedBy(lagging()
                        .scenario(new Scenario()
                                .thread(call("write", 1), call("readLate"))
                                .thread(call("read")))))
                .containsExactly(SERIALIZABILITY, NONE);
    }

    @Test
    void onlySerializabilityMovesCallsAcrossTheParallelPart() {
        assertThat(satisfiedBy(lagging()
                        .scenario(new Scenario()
                                .before(call("write", 1))
                                .thread(call("read"))
                                .thread(call("readLate")))))
                .containsExactly(SERIALIZABILITY, NONE);
        assertThat(satisfiedBy(lagging()
                        .scenario(new Scenario()
                                .thread(call("read"))
                                .thread(call("write", 1))
                                .after(call("readLate")))))
                .containsExactly(SERIALIZABILITY, NONE);
    }

    @Test
    void aStackIsASerializableQueue() {
        assertThat(satisfiedBy(Heddle.test(ConcurrentLinkedDeque<Integer>::new)
                        .operation("add", (stack, value) -> stack.offerFirst(value), ints())
                        .operation("remove", stack -> stack.pop())
                        .against(Fifo.class)
                        .scenario(new Scenario()
                                .before(call("add", 1), call("add", 2))
                                .thread(call("remove"))
                                .thread(call("add", 3)))))
                .containsExactly(SERIALIZABILITY, NONE);
    }

    @Test
    void anotherConditionNeverReportsLinearizability() {
        ObjectCheck<Balanced> check =
                Heddle.test(Balanced::new).operation("next", Balanced::next).scenarios(5);
        Result result = check.correctness(QUIESCENT_CONSISTENCY).verify();
        assertThat(result.properties()).doesNotContainKey(Property.LINEARIZABILITY);
        assertThat(result.report()).contains("quiescent-consistency, so linearizability was not checked");
        assertThatThrownBy(() -> check.correctness(NONE)
                        .require(Property.LINEARIZABILITY)
                        .run())
                .isInstanceOf(MisuseException.class)
                .hasMessageContaining("Keep one");
    }

    @Test
    void aViolationNamesItsConditionAndReplays() {
        ObjectCheck<Counter> check = Heddle.test(Counter::new).operation("next", Counter::next);
        assertThat(check.correctness(SERIALIZABILITY)
                        .run()
                        .violation()
                        .orElseThrow()
                        .kind())
                .isEqualTo("not-serializable");
        assertThat(check.correctness(QUIESCENT_CONSISTENCY)
                        .run()
                        .violation()
                        .orElseThrow()
                        .kind())
                .isEqualTo("not-quiescently-consistent");
        Violation found =
                check.correctness(SEQUENTIAL_CONSISTENCY).run().violation().orElseThrow();
        assertThat(found.kind()).isEqualTo("not-sequentially-consistent");
        assertThat(check.correctness(SEQUENTIAL_CONSISTENCY)
                        .replay(found.replay())
                        .run()
                        .violation()
                        .orElseThrow()
                        .report())
                .isEqualTo(found.report());
    }

    @Test
    void callsMayRightlyBlockUnderEveryCondition() {
        assertThat(satisfiedBy(Heddle.test(() -> new ArrayBlockingQueue<Integer>(1))
                        .voidOperation("put", (queue, value) -> queue.put(value), ints())
                        .operation("take", queue -> queue.take())
                        .before(1)
                        .after(1)
                        .scenarios(10)))
                .isEqualTo(ORDERS);
    }

    @Test
    void aDeadlockFailsEveryCondition() {
        assertThat(satisfiedBy(Heddle.test(() -> List.of(new Semaphore(1), new Semaphore(1)))
                        .voidOperation(
                                "both",
                                (forks, first) -> {
                                    forks.get(first).acquire();
                                    forks.get(1 - first).acquire();
                                    forks.get(0).release();
                                    forks.get(1).release();
                                },
                                ints(0, 1))
                        .scenario(new Scenario().thread(call("both", 0)).thread(call("both", 1)))))
                .isEmpty();
    }

    @Test
    void noneNeedsNoDeterministicResultsAndStillChecksInvariants() {
        ObjectCheck<Counter> check = Heddle.test(Counter::new)
                .operation(
                        "next",
                        counter -> counter.next() + ThreadLocalRandom.current().nextInt(3))
                .scenario(new Scenario().thread(call("next")).thread(call("next")))
                .correctness(NONE);
        assertThat(check.verify().report()).contains("Results were not compared");
        assertThat(check.invariant("counted", counter -> counter.value == 2)
                        .run()
                        .violation()
                        .orElseThrow()
                        .kind())
                .isEqualTo("invariant");
    }

    @Test
    void aRendezvousIsNoViolation() {
        ObjectCheck<SynchronousQueue<Integer>> check = Heddle.test(SynchronousQueue<Integer>::new)
                .voidOperation("put", (queue, value) -> queue.put(value), ints())
                .operation("take", queue -> queue.take())
                .scenario(new Scenario().thread(call("put", 1)).thread(call("take")));
        Result result = check.correctness(LINEARIZABILITY).run();
        assertThat(result.verdict()).as(result.report()).isEqualTo(Verdict.VERIFIED);
    }
}
