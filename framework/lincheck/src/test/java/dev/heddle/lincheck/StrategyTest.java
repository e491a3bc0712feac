package dev.heddle.lincheck;

import static dev.heddle.Generators.ints;
import static dev.heddle.Strategy.LINCHECK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Check;
import dev.heddle.Correctness;
import dev.heddle.Heddle;
import dev.heddle.MisuseException;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import dev.heddle.history.Call;
import dev.heddle.lincheck.AnnotationsTest.Locked;
import dev.heddle.lincheck.AnnotationsTest.Racy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class StrategyTest {
    private static final Call NEXT = new Call("next", List.of());
    private static final Scenario TWO = new Scenario().thread(NEXT).thread(NEXT);

    private static <C extends Check<C>> String report(C check, Verdict expected) {
        Result result = check.strategy(LINCHECK).maxStates(200).run();
        assertThat(result.verdict()).as(result.report()).isEqualTo(expected);
        return result.report();
    }

    @Test
    void aRaceIsReportedInHeddlesTermsAndReplaysOnTheMachine() {
        Result result =
                Heddle.test(Racy.class).strategy(LINCHECK).after(1).scenarios(5).run();
        assertThat(result.report())
                .contains("Not linearizable", "next()", "It switched away from Thread-")
                .doesNotContain("Bridge");
        String token = result.violation().orElseThrow().replay();
        assertThat(Heddle.test(Racy.class).replay(token).run().verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void aRightObjectOnlyPasses() {
        assertThat(report(Heddle.test(Locked.class).scenarios(5), Verdict.PASSED))
                .contains("Lincheck samples schedules");
    }

    private static final class Elsewhere {
        static int next(int[] cell) {
            return cell[0]++;
        }
    }

    @Test
    void codeThatOnlyAMethodReferenceNamesIsInstrumented() {
        report(Heddle.test(() -> new int[1]).operation("next", Elsewhere::next).scenario(TWO), Verdict.VIOLATED);
    }

    @Test
    void theJdksClassesAreInstrumentedOrTheCheckIsUndecided() {
        Call add = new Call("add", List.of(1));
        report(
                Heddle.test(ArrayList<Integer>::new)
                        .operation("add", (list, value) -> list.add(value), ints())
                        .operation("size", list -> list.size())
                        .scenario(new Scenario().thread(add).thread(add).after(new Call("size", List.of()))),
                Verdict.VIOLATED);
        assertThat(report(
                        Heddle.test(() -> new StringBuilder())
                                .operation("next", text -> text.append('a').length())
                                .scenario(TWO),
                        Verdict.UNDECIDED))
                .contains("does not instrument java.lang.StringBuilder");
    }

    @Test
    void realTimeOrderAndTheConditionAreHeddles() {
        ObjectCheck<OptionsTest.Network> network = Heddle.test(OptionsTest.Network.class)
                .scenario(new Scenario().before(NEXT).thread(NEXT).thread(NEXT).thread(NEXT));
        report(network, Verdict.VIOLATED);
        report(network.correctness(Correctness.SEQUENTIAL_CONSISTENCY), Verdict.PASSED);
    }

    @Test
    void invariantsAndObstructionFreedomAreChecked() {
        Call add = new Call("add", List.of());
        assertThat(report(
                        Heddle.test(AnnotationsTest.Validated.class)
                                .scenario(new Scenario().thread(add).thread(add)),
                        Verdict.VIOLATED))
                .contains("The invariant \"counted\" threw IllegalStateException: lost");
        assertThat(report(
                        Heddle.test(Locked.class)
                                .require(Property.OBSTRUCTION_FREE)
                                .scenario(TWO),
                        Verdict.VIOLATED))
                .contains("Not obstruction-free");
        report(
                Heddle.test(AnnotationsTest.Blocking.class)
                        .require(Property.OBSTRUCTION_FREE)
                        .scenario(TWO),
                Verdict.PASSED);
    }

    @Test
    void atomicMethodsAreTrusted() {
        report(
                Heddle.test(() -> new Racy[] {new Racy()})
                        .operation("next", holder -> holder[0].next())
                        .atomic(Racy.class.getName() + "#next")
                        .scenario(TWO),
                Verdict.PASSED);
        report(
                Heddle.test(Racy::new)
                        .operation("next", Racy::next)
                        .atomic(Racy.class.getName())
                        .scenario(TWO),
                Verdict.PASSED);
    }

    @Test
    void rightBlockingIsNoDeadlock() {
        Call acquire = new Call("acquire", List.of());
        Call release = new Call("release", List.of());
        assertThat(report(
                        Heddle.test(() -> new Semaphore(0))
                                .voidOperation("acquire", permits -> permits.acquire())
                                .voidOperation("release", permits -> permits.release())
                                .scenario(
                                        new Scenario().thread(acquire, acquire).thread(release))
                                .scenario(new Scenario().thread(acquire).thread(release)),
                        Verdict.PASSED))
                .containsIgnoringWhitespaces("1 of the scenarios ended");
    }

    @Test
    void aDeadlockIsOne() {
        assertThat(report(
                        Heddle.test(() -> new Object[] {new Object(), new Object()})
                                .voidOperation(
                                        "both",
                                        (locks, first) -> {
                                            synchronized (locks[first]) {
                                                synchronized (locks[1 - first]) {
                                                    locks[first].notifyAll();
                                                }
                                            }
                                        },
                                        ints(0, 1))
                                .scenario(new Scenario()
                                        .thread(new Call("both", List.of(0)))
                                        .thread(new Call("both", List.of(1)))),
                        Verdict.VIOLATED))
                .contains("Deadlock");
    }

    @Test
    void whatLincheckCannotDecideIsRefused() {
        assertThatThrownBy(() -> Heddle.test(Locked.class)
                        .require(Property.LOCK_FREE)
                        .strategy(LINCHECK)
                        .run())
                .isInstanceOf(MisuseException.class)
                .hasMessageContaining("lock-freedom");
    }

    static class SpinLock {
        final AtomicBoolean held = new AtomicBoolean();

        void lock() {
            while (held.getAndSet(true)) {}
        }

        void unlock() {
            held.set(false);
        }
    }

    static class ChecksThenSets extends SpinLock {
        @Override
        void lock() {
            while (held.get()) {}
            held.set(true);
        }
    }

    static class NeverUnlocks extends SpinLock {
        @Override
        void unlock() {
            held.set(true);
        }
    }

    @Test
    void locksAreCheckedForExclusionAndDeadlock() {
        report(Heddle.lock(SpinLock.class), Verdict.PASSED);
        assertThat(report(Heddle.lock(ChecksThenSets.class).rounds(1), Verdict.VIOLATED))
                .contains("No mutual exclusion");
        assertThat(report(Heddle.lock(NeverUnlocks.class), Verdict.VIOLATED))
                .containsPattern("deadlock-freedom +violated");
    }

    static class TriesBadly extends SpinLock {
        boolean tryLock() {
            return !held.get();
        }
    }

    static class Sides {
        private final SpinLock writers = new SpinLock();

        SpinLock writeLock() {
            return writers;
        }

        SpinLock readLock() {
            return writers;
        }
    }

    static class SeparateSides extends Sides {
        private final SpinLock readers = new SpinLock();

        @Override
        SpinLock readLock() {
            return readers;
        }
    }

    @Test
    void locksAreEnteredByEveryCallAndOnBothSides() {
        assertThat(report(Heddle.lock(TriesBadly.class).rounds(1), Verdict.VIOLATED))
                .contains("No mutual exclusion");
        assertThat(report(Heddle.lock(SeparateSides.class).rounds(1), Verdict.VIOLATED))
                .contains("No mutual exclusion");
        assertThat(report(Heddle.lock(Sides.class).processes(2).rounds(1), Verdict.PASSED))
                .contains("Whether readers share the lock was not checked");
    }

    private static void twice(Runnable work) throws InterruptedException {
        Thread other = new Thread(work);
        other.start();
        work.run();
        other.join();
    }

    @Test
    void blocksAreChecked() {
        report(
                Heddle.explore(() -> {
                    AtomicInteger count = new AtomicInteger();
                    twice(count::incrementAndGet);
                    if (count.get() != 2) {
                        throw new AssertionError("lost");
                    }
                }),
                Verdict.PASSED);
        assertThat(report(
                        Heddle.explore(() -> {
                            AtomicInteger count = new AtomicInteger();
                            twice(() -> count.set(count.get() + 1));
                            if (count.get() != 2) {
                                throw new AssertionError("lost");
                            }
                        }),
                        Verdict.VIOLATED))
                .contains("AssertionError: lost");
    }

    @Test
    void anExceptionInAThreadOfABlockFailsIt() {
        assertThat(report(
                        Heddle.explore(() -> {
                            Thread other = new Thread(() -> {
                                throw new IllegalStateException("aside");
                            });
                            other.start();
                            other.join();
                        }),
                        Verdict.VIOLATED))
                .contains("IllegalStateException: aside");
    }
}
