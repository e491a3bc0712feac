package dev.heddle;

import static dev.heddle.Generators.distinctInts;
import static dev.heddle.Generators.ints;
import static dev.heddle.Generators.threadIndex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Subjects.LockedQueue;
import dev.heddle.Subjects.LockedStack;
import dev.heddle.Subjects.LostUpdate;
import dev.heddle.Subjects.Ring;
import dev.heddle.history.Call;
import dev.heddle.history.Specs;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

class ObjectCheckTest {
    private static final int FEW = 60;

    private static String outcome(ObjectCheck<?> check) {
        Result result = check.scenarios(FEW).run();
        return result.violation().map(Violation::kind).orElse(result.verdict().toString());
    }

    private static ObjectCheck<LockedQueue> queue(Functions.Factory<LockedQueue> factory) {
        return Heddle.test(factory)
                .operation("enqueue", LockedQueue::enqueue, ints())
                .operation("dequeue", LockedQueue::dequeue);
    }

    @Test
    void anObjectIsItsOwnSpecification() {
        assertThat(outcome(Heddle.test(AtomicInteger::new).operation("increment", AtomicInteger::incrementAndGet)))
                .isEqualTo("verified");
        assertThat(outcome(Heddle.test(LostUpdate::new).operation("increment", LostUpdate::increment)))
                .isEqualTo("not-linearizable");
    }

    @Test
    void verifyThrowsTheReport() {
        assertThatThrownBy(Heddle.test(LostUpdate::new).operation("increment", LostUpdate::increment)::verify)
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining("increment() in Thread-");
    }

    @Test
    void aLostUpdateOfVoidCallsShowsInTheCallsAfter() {
        ObjectCheck<LostUpdate> check = Heddle.test(LostUpdate::new)
                .operation("increment", counter -> {
                    counter.increment();
                })
                .operation("get", LostUpdate::get)
                .threads(2)
                .calls(1)
                .before(0);
        assertThat(outcome(check)).isEqualTo("not-linearizable");
        assertThat(outcome(check.after(0))).isEqualTo("verified");
    }

    @Test
    void aReadySpecificationTellsAStackFromAQueue() {
        assertThat(outcome(queue(LockedStack::new))).isEqualTo("verified");
        assertThat(outcome(queue(LockedStack::new).against(Specs.queue()))).isEqualTo("not-linearizable");
        assertThat(outcome(queue(LockedQueue::new).against(Specs.queue()))).isEqualTo("verified");
    }

    @Test
    void soDoesASequentialClass() {
        assertThat(outcome(queue(LockedStack::new).against(LockedQueue.class))).isEqualTo("not-linearizable");
        assertThat(outcome(queue(LockedQueue::new).against(LockedQueue::new))).isEqualTo("verified");
    }

    @Test
    void overloadedJdkMethodsServeAsOperationsAndAsTheirSpecification() {
        assertThat(outcome(Heddle.test(ConcurrentHashMap<Integer, Integer>::new)
                        .operation("put", ConcurrentHashMap::put, ints(1, 2), ints())
                        .operation("remove", (map, key) -> map.remove(key), ints(1, 2))
                        .against(HashMap.class)))
                .isEqualTo("verified");
    }

    @Test
    void rolesKeepOperationsToOneThread() {
        ObjectCheck<Ring> ring = Heddle.test(Ring::new)
                .operation("offer", Ring::offer, distinctInts())
                .operation("poll", Ring::poll);
        assertThat(outcome(ring.role("producer", "offer").role("consumer", "poll")))
                .isEqualTo("verified");
        assertThat(outcome(ring.role("producer", "offer"))).isEqualTo("not-linearizable");
        assertThat(outcome(ring.role("consumer", "poll"))).isEqualTo("not-linearizable");
    }

    @Test
    void aOnceOnlyCallNeverMeetsItself() {
        ObjectCheck<LostUpdate> check = Heddle.test(LostUpdate::new)
                .operation("increment", LostUpdate::increment)
                .operation("get", LostUpdate::get);
        assertThat(outcome(check.once("increment"))).isEqualTo("verified");
        assertThat(outcome(check)).isEqualTo("not-linearizable");
    }

    @Test
    void theThreadIndexGivesEachThreadItsOwnCell() {
        ObjectCheck<AtomicIntegerArray> cells = Heddle.test(() -> new AtomicIntegerArray(2));
        Functions.Function1<AtomicIntegerArray, Integer> bump = (array, cell) -> {
            int next = array.get(cell) + 1;
            array.set(cell, next);
            return next;
        };
        assertThat(outcome(cells.operation("bump", bump, threadIndex()))).isEqualTo("verified");
        assertThat(outcome(cells.operation("bump", bump, ints(0, 1)))).isEqualTo("not-linearizable");
    }

    @Test
    void onlyExplicitScenariosRunUnlessMoreAreAskedFor() {
        ObjectCheck<LostUpdate> check = Heddle.test(LostUpdate::new)
                .operation("increment", LostUpdate::increment)
                .operation("get", LostUpdate::get)
                .scenario(new Scenario()
                        .before(Call.of("increment"))
                        .thread(Call.of("increment"))
                        .thread(Call.of("get")));
        assertThat(check.verify().scenarios()).isEqualTo(1);
        assertThat(outcome(check)).isEqualTo("not-linearizable");
    }

    @Test
    void anInvariantHoldsAtTheEndOrInEveryState() {
        ObjectCheck<int[]> pair = Heddle.test(() -> new int[2]).operation("move", cells -> {
            synchronized (cells) {
                cells[0]++;
                cells[1]--;
            }
        });
        assertThat(outcome(pair.invariant("balanced", cells -> cells[0] + cells[1] == 0)))
                .isEqualTo("verified");
        assertThat(outcome(pair.invariant("small", cells -> cells[0] < 3))).isEqualTo("invariant");
        assertThat(outcome(pair.always("nearly balanced", cells -> cells[0] + cells[1] <= 1)))
                .isEqualTo("verified");
        assertThat(outcome(pair.always("balanced", cells -> cells[0] + cells[1] == 0)))
                .isEqualTo("invariant");
    }

    private record Pair(int first, int second) {}

    @Test
    void resultsCompareByContentAsTheyWereAtTheReturn() {
        ObjectCheck<int[]> cells = Heddle.test(() -> new int[2]).operation("bump", array -> {
            synchronized (array) {
                array[0]++;
                array[1]++;
            }
        });
        assertThat(outcome(cells.operation("copy", array -> {
                    synchronized (array) {
                        return List.of(array.clone(), new Pair(array[0], array[1]), "n" + array[0]);
                    }
                })))
                .isEqualTo("verified");
        assertThat(outcome(cells.operation("copy", array -> array.clone()))).isEqualTo("not-linearizable");
        assertThat(outcome(cells.operation("pair", array -> new Pair(array[0], array[1]))))
                .isEqualTo("not-linearizable");
    }

    @Test
    void anExceptionThatTheSpecificationThrowsTooIsAResult() {
        assertThat(outcome(Heddle.test(ConcurrentLinkedQueue<Integer>::new)
                        .operation("offer", ConcurrentLinkedQueue::offer, ints())
                        .operation("remove", queue -> queue.remove())
                        .against(Specs.queue())))
                .isEqualTo("verified");
    }

    @Test
    void aProgrammingErrorFailsUnlessItIsExpected() {
        ObjectCheck<ArrayList<Integer>> outside =
                Heddle.test(ArrayList<Integer>::new).operation("get", ArrayList::get, ints());
        assertThat(outcome(outside)).isEqualTo("exception");
        assertThat(outcome(outside.expecting(IndexOutOfBoundsException.class))).isEqualTo("verified");
        assertThat(outcome(outside.expecting(NullPointerException.class))).isEqualTo("exception");
    }

    @Test
    void locksTakenInOppositeOrdersDeadlock() {
        ObjectCheck<Object[]> locks = Heddle.test(() -> new Object[] {new Object(), new Object()});
        Functions.Action2<Object[], Integer, Integer> both = (monitors, first, second) -> {
            synchronized (monitors[first]) {
                synchronized (monitors[second]) {
                    Thread.onSpinWait();
                }
            }
        };
        assertThat(outcome(locks.operation("both", both, ints(0, 1), ints(0, 1))))
                .isEqualTo("deadlock");
        assertThat(outcome(locks.operation("both", both, ints(0, 0), ints(0, 1))))
                .as("no operation has a result")
                .isEqualTo("passed");
    }

    @Test
    void aLeakedLockIsNoExcuseForBlocking() {
        assertThat(outcome(Heddle.test(ReentrantLock::new).operation("leak", ReentrantLock::lock)))
                .isEqualTo("deadlock");
        ObjectCheck<AtomicBoolean> spinning = Heddle.test(AtomicBoolean::new).operation("acquire", held -> {
            while (!held.compareAndSet(false, true)) {
                Thread.onSpinWait();
            }
        });
        assertThat(outcome(spinning)).isEqualTo("livelock");
        assertThat(outcome(spinning.operation("release", held -> {
                    held.set(false);
                })))
                .as("no operation has a result")
                .isEqualTo("passed");
    }

    @Test
    void stateKeptPerThreadIsAViolationUnlessDeclared() {
        ObjectCheck<ThreadLocal<AtomicInteger>> check = Heddle.test(() -> ThreadLocal.withInitial(AtomicInteger::new))
                .operation("increment", local -> local.get().incrementAndGet());
        assertThat(outcome(check)).isEqualTo("not-linearizable");
        assertThat(outcome(check.threadSensitive())).isEqualTo("verified");
    }

    @Test
    void aRaceIsAWarningUnlessRequired() {
        ObjectCheck<int[]> plain = Heddle.test(() -> new int[1])
                .operation(
                        "set",
                        (cell, value) -> {
                            cell[0] = value;
                        },
                        ints())
                .operation("get", cell -> cell[0]);
        Result warned = plain.scenarios(FEW).verify();
        assertThat(warned.warnings()).singleElement().asString().contains("Data race");
        assertThat(outcome(plain.require(Property.RACE_FREEDOM))).isEqualTo("data-race");
        assertThat(queue(LockedQueue::new)
                        .require(Property.RACE_FREEDOM)
                        .scenarios(FEW)
                        .verify()
                        .warnings())
                .isEmpty();
    }
}
