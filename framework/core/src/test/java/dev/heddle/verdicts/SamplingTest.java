package dev.heddle.verdicts;

import static dev.heddle.Generators.ints;
import static dev.heddle.verdicts.Expect.daemon;
import static dev.heddle.verdicts.Expect.ensure;
import static dev.heddle.verdicts.Expect.passed;
import static dev.heddle.verdicts.Expect.refused;
import static dev.heddle.verdicts.Expect.start;
import static dev.heddle.verdicts.Expect.together;
import static dev.heddle.verdicts.Expect.unchecked;
import static dev.heddle.verdicts.Expect.undecided;
import static dev.heddle.verdicts.Expect.violated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.BlockCheck;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.Verdict;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.vm.internal.Action;
import dev.heddle.vm.internal.Machine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Programs that are too large to cover: what sampling finds in them, and what it says when it finds nothing. */
class SamplingTest {
    private static Runnable times(int count, Runnable work) {
        return () -> {
            for (int i = 0; i < count; i++) {
                work.run();
            }
        };
    }

    private static Runnable[] copies(int count, Runnable work) {
        Runnable[] all = new Runnable[count];
        Arrays.fill(all, work);
        return all;
    }

    private static BlockCheck tickets(int threads, boolean isAtomic) {
        return Heddle.explore(() -> {
            AtomicInteger left = new AtomicInteger(1);
            AtomicInteger sold = new AtomicInteger();
            CountDownLatch doors = new CountDownLatch(1);
            List<Thread> queue = new ArrayList<>();
            for (int i = 0; i < threads; i++) {
                queue.add(start(unchecked(() -> {
                    doors.await();
                    if (isAtomic ? left.compareAndSet(1, 0) : left.get() > 0 && left.decrementAndGet() < 1) {
                        sold.incrementAndGet();
                    }
                })));
            }
            doors.countDown();
            for (Thread each : queue) {
                each.join();
            }
            ensure(sold.get() == 1);
        });
    }

    /** Two threads must take turns six times at one variable, and each in turn does much else in between. */
    private static BlockCheck handshake(int fatalStage) {
        return Heddle.explore(() -> {
            AtomicInteger stage = new AtomicInteger();
            AtomicInteger[] chores = {new AtomicInteger(), new AtomicInteger()};
            together(() -> advance(stage, chores[0], 0), () -> advance(stage, chores[1], 1));
            ensure(stage.get() != fatalStage);
        });
    }

    private static void advance(AtomicInteger stage, AtomicInteger chores, int parity) {
        for (int round = 0; round < 3; round++) {
            times(round % 2 == parity ? 100 : 2, chores::incrementAndGet).run();
            if (!stage.compareAndSet(2 * round + parity, 2 * round + parity + 1)) {
                return;
            }
        }
    }

    @Test
    void stepsThatNobodyContestsDoNotHideAFaultThatNeedsManySwitches() {
        violated(handshake(6).sample(4_000));
        passed(handshake(7).sample(200));
    }

    @Test
    void aThousandThreadsAreAliveAtOnce() {
        violated(tickets(1_000, false), "Thread", "Step");
        assertThat(passed(tickets(1_000, true).sample(3), "3 runs").runs()).isEqualTo(3);
    }

    @Test
    void tasksMayOutnumberTheThreadsThatCanBeAlive() {
        passed(Heddle.explore(() -> {
                    for (int i = 0; i < Machine.MAX_THREADS + 10; i++) {
                        start(() -> {}).join();
                    }
                })
                .sample(1));
    }

    @Test
    void aThreadKeepsItsNameWhenALaterOneTakesItsPlace() {
        Result result = Heddle.explore(() -> {
                    AtomicInteger count = new AtomicInteger();
                    for (int i = 0; i < 40; i++) {
                        start(count::incrementAndGet).join();
                    }
                    ensure(count.get() == 0);
                })
                .run();
        Counterexample found = ReportedResult.findingsOf(result).counterexample();
        assertThat(found.steps().stream()
                        .filter(step -> step.event() != null && step.event().action() == Action.UPDATE)
                        .map(step -> found.threads().get(step.thread())))
                .containsExactlyElementsOf(IntStream.range(0, 40)
                        .mapToObj(number -> "Thread-" + number)
                        .toList());
    }

    @Test
    void aLongRunIsFollowedToItsEndAndShownInBrief() {
        Result result = violated(
                Heddle.explore(() -> {
                    AtomicInteger total = new AtomicInteger();
                    together(copies(2, times(15_000, () -> total.set(total.get() + 1))));
                    ensure(total.get() == 30_000);
                }),
                "more steps");
        assertThat(result.report().lines().count()).isLessThan(70);
    }

    private static BlockCheck stamps(int bits) {
        return Heddle.explore(() -> {
            AtomicInteger version = new AtomicInteger();
            AtomicLong beats = new AtomicLong();
            daemon(() -> {
                while (true) {
                    beats.incrementAndGet();
                }
            });
            together(times(5_000, version::incrementAndGet), () -> {
                int before = version.get();
                int after = version.get();
                ensure(after - before != 5_000 || bits > 12);
            });
        });
    }

    @Test
    void aThreadIsHeldUpForThousandsOfSteps() {
        violated(stamps(12));
        passed(stamps(13).sample(10));
    }

    /** One reader among many writers, each of which leaves a pair half written for one step. */
    private static BlockCheck pairs(int writers) {
        return Heddle.explore(() -> {
            AtomicInteger left = new AtomicInteger();
            AtomicInteger right = new AtomicInteger();
            Runnable[] all = copies(writers + 1, () -> {
                left.set(1);
                right.set(1);
            });
            all[writers] = () -> ensure(left.get() == 0 || right.get() == 1);
            together(all);
        });
    }

    @Test
    void theSameFailureIsFoundByAnyNumberOfWorkers() {
        assertThat(violated(pairs(100).workers(3)).report())
                .isEqualTo(pairs(100).workers(1).run().report());
        assertThat(passed(tickets(30, true).sample(1_000).workers(3)).report())
                .isEqualTo(tickets(30, true).sample(1_000).workers(1).run().report());
    }

    @Test
    void threadsThatSpinForEverAreFoundBySampledRuns() {
        violated(
                Heddle.explore(() -> {
                            AtomicBoolean never = new AtomicBoolean();
                            together(copies(12, () -> {
                                while (!never.get()) {
                                    Thread.onSpinWait();
                                }
                            }));
                        })
                        .sample(5),
                "Livelock");
    }

    @Test
    void aTimeLimitInTheFirstScenarioStillSamples() {
        ObjectCheck<AtomicInteger> check =
                Heddle.test(AtomicInteger::new).threads(6).calls(8).time(Duration.ofMillis(1));
        assertThat(passed(check.operation("next", AtomicInteger::incrementAndGet), "the time was up")
                        .runs())
                .isPositive();
        assertThat(check.operation("next", counter -> {
                            counter.set(counter.get() + 1);
                            return counter.get();
                        })
                        .run()
                        .verdict())
                .isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void withNoRunThatEndedNothingIsDecided() {
        undecided(
                Heddle.explore(() -> {
                            AtomicLong count = new AtomicLong();
                            together(copies(2, times(4_000_000, count::incrementAndGet)));
                        })
                        .time(Duration.ofMillis(20)),
                "The time was up");
    }

    @Test
    void objectsAndLocksCanBeSampledAlone() {
        ObjectCheck<ConcurrentLinkedQueue<Integer>> queue = Heddle.test(ConcurrentLinkedQueue<Integer>::new)
                .operation("offer", ConcurrentLinkedQueue::offer, ints())
                .operation("poll", ConcurrentLinkedQueue::poll)
                .threads(3)
                .calls(3)
                .scenarios(4)
                .sample(25);
        assertThat(passed(queue, "only sampled runs were asked for").runs()).isEqualTo(100);
        refused(() -> queue.require(Property.LOCK_FREEDOM), "Sampled runs cannot decide lock-freedom");
        passed(Heddle.lock(() -> new ReentrantLock()).sample(30), "30 runs");
        violated(Heddle.lock(() -> new CheckThenSet()).sample(30), "No mutual exclusion");
    }

    static final class CheckThenSet {
        private volatile boolean taken;

        public void lock() {
            while (taken) {
                Thread.onSpinWait();
            }
            taken = true;
        }

        public void unlock() {
            taken = false;
        }
    }

    static final class Recursive {
        private final AtomicBoolean taken = new AtomicBoolean();
        private int count;

        int next(boolean releases) {
            if (!taken.compareAndSet(false, true)) {
                return next(releases);
            }
            int mine = ++count;
            taken.set(!releases);
            return mine;
        }
    }

    @Test
    void retryingByRecursionOverflowsOnlyIfItCannotEnd() {
        ObjectCheck<Recursive> check =
                Heddle.test(Recursive::new).threads(2).calls(1).scenarios(1);
        passed(check.operation("next", counter -> counter.next(true)), "counts its retries");
        assertThat(check.operation("next", counter -> counter.next(false)).run().report())
                .contains("violated", "StackOverflowError");
    }
}
