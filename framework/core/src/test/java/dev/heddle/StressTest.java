package dev.heddle;

import static dev.heddle.Generators.ints;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.history.Call;
import dev.heddle.history.Specs;
import dev.heddle.internal.report.ReportedResult;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedList;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The faults here yield or sleep inside their window, so that they show on a busy computer and on one core too. */
@SuppressWarnings("ThreadPriorityCheck")
class StressTest {
    private static final Duration BRIEF = Duration.ofMillis(300);
    private static final Duration UNTIL_FOUND = Duration.ofSeconds(60);

    static <C extends Check<C>> C briefly(C check) {
        return check.strategy(Strategy.STRESS).time(BRIEF);
    }

    static <C extends Check<C>> C untilFound(C check) {
        return check.strategy(Strategy.STRESS).time(UNTIL_FOUND);
    }

    static String text(Result result) {
        return result.report().replaceAll("\\s+", " ");
    }

    static Violation violation(Result result) {
        assertThat(result.verdict()).as(result.report()).isEqualTo(Verdict.VIOLATED);
        return result.violation().orElseThrow();
    }

    static void assertPasses(Check<?> check) {
        Result result = check.run();
        assertThat(result.verdict()).as(result.report()).isEqualTo(Verdict.PASSED);
        assertThat(result.runs()).isPositive();
    }

    static class RacyCounter {
        volatile int count;

        int inc() {
            int next = count + 1;
            Thread.yield();
            count = next;
            return next;
        }

        int get() {
            return count;
        }
    }

    private static ObjectCheck<RacyCounter> racyCounter() {
        return Heddle.test(RacyCounter::new).operation("inc", RacyCounter::inc).operation("get", RacyCounter::get);
    }

    private static ObjectCheck<ConcurrentLinkedQueue<Integer>> queue() {
        return Heddle.test(ConcurrentLinkedQueue<Integer>::new)
                .operation("offer", ConcurrentLinkedQueue::offer, ints(1, 3))
                .operation("poll", ConcurrentLinkedQueue::poll);
    }

    @Test
    void theManualsExamplePasses() {
        Result result = Heddle.test(ConcurrentLinkedQueue<Integer>::new)
                .operation("offer", ConcurrentLinkedQueue::offer, ints(1, 3))
                .operation("poll", ConcurrentLinkedQueue::poll)
                .strategy(Strategy.STRESS)
                .time(Duration.ofSeconds(1))
                .verify();
        assertThat(result.verdict()).isEqualTo(Verdict.PASSED);
    }

    @Test
    void aRightQueuePassesAgainstEachKindOfSpecification() {
        assertPasses(briefly(queue().against(Specs.queue())));
        assertPasses(briefly(queue().against(LinkedList.class)));
        assertPasses(briefly(queue().threads(6).calls(1)));
    }

    @Test
    void aQueueIsNoStack() {
        Result result = untilFound(queue().against(() -> new ArrayDeque<Integer>() {
                    @Override
                    public Integer poll() {
                        return pollLast();
                    }
                }))
                .run();
        assertThat(violation(result).kind()).isEqualTo("not-linearizable");
    }

    @Test
    void aLostUpdateIsShrunkTracedWrittenAndReplayed() throws IOException {
        Result result = untilFound(racyCounter().threads(2).calls(4)).run();

        Violation violation = violation(result);
        assertThat(violation.kind()).isEqualTo("not-linearizable");
        assertThat(ReportedResult.findingsOf(result).counterexample().calls()).hasSize(2);
        assertThat(text(result)).contains("the model checker reproduced it", "read ", "count");

        Path file = Path.of(text(result).replaceAll(".* is in (\\S+\\.jsonl).*", "$1"));
        assertThat(Files.readString(file))
                .startsWith("{\"format\":\"heddle-history\"")
                .contains("\"call\":\"inc\"");
        Files.delete(file);

        Result again = untilFound(racyCounter()).replay(violation.replay()).run();
        assertThat(violation(again).kind()).isEqualTo("not-linearizable");
        assertThat(again.scenarios()).isEqualTo(1);
    }

    /** Writes show only after some reads. With program order alone, every history of it would pass. */
    static class StaleRegister {
        private final ThreadLocal<Boolean> wrote = ThreadLocal.withInitial(() -> false);

        void write(int value) {
            wrote.set(value == 1);
        }

        int read() {
            return wrote.get() ? 1 : 0;
        }
    }

    @Test
    void realTimeOrderBetweenThreadsCounts() {
        ObjectCheck<StaleRegister> check = Heddle.test(StaleRegister::new)
                .operation("write", StaleRegister::write, ints(1, 1))
                .operation("read", StaleRegister::read)
                .against(Specs.register(0))
                .scenario(new Scenario()
                        .thread(Call.of("write", 1))
                        .thread(Call.of("read"), Call.of("read"), Call.of("read")));
        assertThat(violation(untilFound(check).run()).kind()).isEqualTo("not-linearizable");
        assertPasses(briefly(check.correctness(Correctness.SEQUENTIAL_CONSISTENCY)));
    }

    @Test
    void codeThatTheMachineCannotRunIsStillRefuted(@TempDir Path folder) {
        Result result = untilFound(Heddle.test(RacyCounter::new)
                        .operation("inc", counter -> Files.exists(folder) ? counter.inc() : -1))
                .run();
        assertThat(violation(result).report()).contains("inc(): 1");
        assertThat(text(result)).contains("the model checker cannot run");
    }

    @Test
    void stateOutsideTheObjectRaisesNoFalseAlarm() {
        IdentityHashMap<Object, Integer> outside = new IdentityHashMap<>();
        assertPasses(briefly(Heddle.test(Object::new)
                .operation("inc", key -> {
                    synchronized (outside) {
                        return outside.merge(key, 1, Integer::sum);
                    }
                })
                .scenarios(3)));
    }

    static class StaticCounter {
        static final AtomicInteger COUNT = new AtomicInteger();

        StaticCounter() {
            COUNT.set(0);
        }

        int inc() {
            return COUNT.incrementAndGet();
        }
    }

    @Test
    void staticStateThatTheConstructorResetsRaisesNoFalseAlarm() {
        assertPasses(briefly(Heddle.test(StaticCounter::new)
                .operation("inc", StaticCounter::inc)
                .scenarios(3)));
    }

    @Test
    void aResultThatVariesOrCannotBeComparedIsMisuse() {
        assertThatThrownBy(untilFound(Heddle.test(Object::new).operation("now", object -> System.nanoTime()))::run)
                .isInstanceOf(MisuseException.class)
                .hasMessageContaining("not deterministic");
        assertThatThrownBy(untilFound(Heddle.test(Object::new).operation("make", object -> new Object()))::run)
                .isInstanceOf(MisuseException.class)
                .hasMessageContaining("no equals method");
    }

    @Test
    void aProgrammingErrorFailsUnlessItIsExpected() {
        ObjectCheck<ArrayList<Integer>> check =
                Heddle.test(ArrayList<Integer>::new).operation("first", list -> list.get(0));
        assertThat(violation(untilFound(check).run()).kind()).isEqualTo("exception");
        assertPasses(briefly(check.expecting(IndexOutOfBoundsException.class)));
    }

    @Test
    void invariantsAreCheckedAtTheEndAndThoseOfEveryStateAreUndecided() {
        assertPasses(briefly(queue().invariant("no null", queue -> !queue.contains(null))));
        Result broken = untilFound(queue().invariant("short", queue -> queue.size() < 2))
                .run();
        assertThat(violation(broken).kind()).isEqualTo("invariant");
        assertThat(briefly(queue().always("true", queue -> true)).run().verdict())
                .isEqualTo(Verdict.UNDECIDED);
    }

    @Test
    void propertiesThatStressCannotDecideAreRefusedByName() {
        assertThatThrownBy(briefly(queue().require(Property.LOCK_FREEDOM))::run)
                .isInstanceOf(MisuseException.class)
                .hasMessageContaining("lock-freedom");
        assertThatThrownBy(briefly(Heddle.lock(ReentrantLock.class).require(Property.STARVATION_FREEDOM))::run)
                .hasMessageContaining("starvation-freedom");
        assertThatThrownBy(briefly(Heddle.explore(() -> {}).require(Property.RACE_FREEDOM))::run)
                .hasMessageContaining("race-freedom");
    }

    @Test
    void shardsShareTheScenariosAndAnEmptyOneIsUndecided() {
        ObjectCheck<?> check = queue().scenarios(3).strategy(Strategy.STRESS).time(Duration.ofSeconds(1));
        assertThat(check.shard(2, 2).run().scenarios()).isEqualTo(1);
        assertThat(check.shard(4, 4).run().verdict()).isEqualTo(Verdict.UNDECIDED);
    }

    @Test
    void anInterruptEndsTheCheckUndecided() {
        Thread caller = Thread.currentThread();
        AtomicInteger calls = new AtomicInteger();
        Result result = untilFound(Heddle.test(Object::new).operation("nudge", object -> {
                    if (calls.incrementAndGet() == 1000) {
                        caller.interrupt();
                    }
                }))
                .run();
        assertThat(Thread.interrupted()).isTrue();
        assertThat(result.verdict()).isEqualTo(Verdict.UNDECIDED);
    }
}
