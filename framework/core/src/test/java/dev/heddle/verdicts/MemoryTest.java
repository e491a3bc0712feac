package dev.heddle.verdicts;

import static dev.heddle.Generators.ints;
import static dev.heddle.verdicts.Expect.ensure;
import static dev.heddle.verdicts.Expect.passed;
import static dev.heddle.verdicts.Expect.start;
import static dev.heddle.verdicts.Expect.together;
import static dev.heddle.verdicts.Expect.verified;
import static dev.heddle.verdicts.Expect.violated;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.BlockCheck;
import dev.heddle.Functions;
import dev.heddle.Heddle;
import dev.heddle.Memory;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.Result;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import org.junit.jupiter.api.Test;

/** Faults that only Java's memory model allows, each beside the nearest program that is right. */
class MemoryTest {
    private static final class Box {
        int content;
        boolean done;
        Box next;
        volatile Box shared;
        final int fixed;
        final int[] behindFinal;

        Box(int value) {
            content = value;
            fixed = value;
            behindFinal = new int[] {value};
        }
    }

    private static BlockCheck passes(Consumer<AtomicInteger> send, Predicate<AtomicInteger> receive) {
        return Heddle.explore(() -> {
            Box box = new Box(0);
            AtomicInteger flag = new AtomicInteger();
            together(
                    () -> {
                        box.content = 7;
                        send.accept(flag);
                    },
                    () -> ensure(!receive.test(flag) || box.content == 7));
        });
    }

    @Test
    void aCounterexampleNamesTheStaleReadAndWhatIsTooWeak() {
        violated(
                passes(flag -> flag.setOpaque(1), flag -> flag.getAcquire() == 1)
                        .memory(Memory.JAVA),
                "plain read of Box#1.content (MemoryTest.java:",
                "is stale: it misses Thread-0's plain write",
                "opaque write of AtomicInteger#1 (MemoryTest.java:",
                "must be a release",
                "stale,");
        Result result = violated(
                passes(flag -> flag.lazySet(1), flag -> flag.getOpaque() == 1).memory(Memory.JAVA),
                "must be an acquire");
        assertThat(result.report()).doesNotContain("must be a release");
        verified(
                passes(flag -> flag.lazySet(1), flag -> flag.getAcquire() == 1).memory(Memory.JAVA),
                "without load buffering");
    }

    @Test
    void theFencesThatItAdvisesMendIt() {
        verified(passes(
                        flag -> {
                            VarHandle.releaseFence();
                            flag.setOpaque(1);
                        },
                        flag -> {
                            int seen = flag.getOpaque();
                            VarHandle.acquireFence();
                            return seen == 1;
                        })
                .memory(Memory.JAVA));
    }

    @Test
    void anUpdateHasItsOwnMode() {
        violated(passes(flag -> flag.weakCompareAndSetPlain(0, 1), flag -> flag.get() == 1)
                .memory(Memory.JAVA));
        verified(passes(flag -> flag.compareAndExchangeRelease(0, 1), flag -> flag.compareAndExchangeAcquire(1, 2) == 1)
                .memory(Memory.JAVA));
    }

    @Test
    void byDefaultTheWarningSaysWhetherARaceIsAFault() {
        BlockCheck wrong = passes(flag -> flag.setPlain(1), flag -> flag.getPlain() == 1);
        Result result = verified(
                wrong,
                "under sequential consistency",
                "this code fails",
                ".memory(Memory.JAVA)",
                "The schedule:",
                "stale");
        String token = result.properties()
                .get(Property.JAVA_MEMORY_MODEL)
                .violation()
                .orElseThrow()
                .replay();
        assertThat(wrong.replay(token).run().report()).contains("violated", "This is the schedule");
        verified(Heddle.test(Hashed::new).operation("hash", Hashed::once).scenarios(5), "harmless in these scenarios");
        verified(
                Heddle.test(Hashed::new).operation("hash", Hashed::twice).scenarios(5),
                "this code fails",
                "Read it once");
        Result free =
                verified(passes(flag -> flag.set(1), flag -> flag.get() == 1), "and so under Java's memory model");
        assertThat(free.warnings()).isEmpty();
        assertThat(passes(flag -> flag.set(1), flag -> flag.get() == 1)
                        .memory(Memory.JAVA)
                        .run()
                        .states())
                .isEqualTo(free.states());
    }

    static final class Hashed {
        private int hash;

        int once() {
            int known = hash;
            if (known == 0) {
                known = 42;
                hash = known;
            }
            return known;
        }

        int twice() {
            once();
            return hash;
        }
    }

    private static BlockCheck publishes(boolean isSafe, ToIntFunction<Box> read) {
        return Heddle.explore(() -> {
                    Box holder = new Box(0);
                    together(
                            () -> {
                                if (isSafe) {
                                    holder.shared = new Box(5);
                                } else {
                                    holder.next = new Box(5);
                                }
                            },
                            () -> {
                                Box seen = isSafe ? holder.shared : holder.next;
                                ensure(seen == null || read.applyAsInt(seen) == 5);
                            });
                })
                .memory(Memory.JAVA);
    }

    @Test
    void onlyFinalFieldsSurviveUnsafePublication() {
        violated(publishes(false, box -> box.content), "that the object was made with");
        verified(publishes(false, box -> box.fixed));
        verified(publishes(false, box -> box.behindFinal[0]));
        verified(publishes(true, box -> box.content));
    }

    private static BlockCheck waitsFor(Predicate<Box> isDone) {
        return Heddle.explore(() -> {
                    Box box = new Box(0);
                    together(
                            () -> {
                                while (!isDone.test(box)) {
                                    Thread.onSpinWait();
                                }
                            },
                            () -> {
                                synchronized (box) {
                                    box.done = true;
                                }
                            });
                })
                .memory(Memory.JAVA);
    }

    @Test
    void aPlainReadMayBeHoistedOutOfALoop() {
        violated(waitsFor(box -> box.done), "Livelock", "hoisted");
        verified(waitsFor(box -> {
            synchronized (box) {
                return box.done;
            }
        }));
    }

    static final class Guarded {
        Box box = new Box(7);
        volatile boolean isFilled = true;
    }

    private static BlockCheck publishesByARace(boolean asksFirst) {
        return Heddle.explore(() -> {
                    Guarded[] cell = new Guarded[1];
                    start(() -> cell[0] = new Guarded());
                    Guarded seen = cell[0];
                    ensure(seen == null
                            || (asksFirst && !seen.isFilled)
                            || (seen.box != null && seen.box.content == 7));
                })
                .memory(Memory.JAVA);
    }

    @Test
    void aVolatileWriteInAConstructorReleasesWhatCameBeforeIt() {
        assertThat(verified(publishesByARace(true)).report().replace('\n', ' ')).contains("to be filled last");
        violated(publishesByARace(false), "stale");
    }

    private static BlockCheck loops(Functions.Action0<Box> loop) {
        return Heddle.explore(() -> {
                    Box box = new Box(0);
                    start(() -> box.done = true);
                    loop.run(box);
                })
                .memory(Memory.JAVA)
                .maxStates(2_000);
    }

    @Test
    void neitherASleepNorACounterHidesAHoistedRead() {
        violated(
                loops(box -> {
                    while (!box.done) {
                        Thread.sleep(1);
                    }
                }),
                "hoisted");
        violated(loops(MemoryTest::countsForNothing), "hoisted");
        verified(loops(box -> {
            for (long tries = 0; tries < 3 && !box.done; tries++) {
                Thread.sleep(1);
            }
        }));
    }

    @SuppressWarnings("UnusedVariable") // The counter is there to make every state differ.
    private static void countsForNothing(Box box) {
        int rounds = 0;
        long more = 0;
        while (!box.done) {
            rounds++;
            more += 2;
        }
    }

    /** Each way in which the JDK promises to hand data over does so. The opaque accesses make the weak search run. */
    @Test
    void theJdksHandOversOrderPlainData() {
        verified(
                Heddle.explore(() -> {
                            Box box = new Box(0);
                            AtomicInteger noise = new AtomicInteger();
                            BlockingQueue<Box> queue = new LinkedBlockingQueue<>();
                            CompletableFuture<Box> future = new CompletableFuture<>();
                            Thread main = Thread.currentThread();
                            box.content = 1;
                            Thread other = start(() -> {
                                noise.setOpaque(1);
                                ensure(box.content++ == 1);
                                queue.add(new Box(3));
                                ensure(future.join().content == 4);
                                box.done = true;
                                main.interrupt();
                                box.next = box;
                            });
                            ensure(noise.getOpaque() < 2 && queue.take().content == 3 && box.content == 2);
                            future.complete(new Box(4));
                            while (!Thread.interrupted()) {
                                LockSupport.park();
                            }
                            ensure(box.done);
                            other.join();
                            ensure(box.next == box);
                        })
                        .memory(Memory.JAVA)
                        .require(Property.RACE_FREEDOM),
                "without load buffering");
    }

    /** The slot of a lock that is taken by an exchange, in some mode, and freed in another. */
    record Flag(AtomicBoolean taken, boolean releases) {
        public void lock() {
            while (taken.getAndSet(true)) {
                Thread.onSpinWait();
            }
        }

        public void unlock() {
            if (releases) {
                taken.setRelease(false);
            } else {
                taken.setOpaque(false);
            }
        }
    }

    @Test
    void aLockMustOrderItsCriticalSections() {
        verified(Heddle.lock(() -> new Flag(new AtomicBoolean(), true)).memory(Memory.JAVA), "looping for ever");
        violated(
                Heddle.lock(() -> new Flag(new AtomicBoolean(), false)).memory(Memory.JAVA),
                "need not see what the last process wrote");
        verified(Heddle.lock(() -> new Flag(new AtomicBoolean(), false)), "this code fails");
        violated(Heddle.lock(() -> new Flag(new AtomicBoolean(), false))
                .memory(Memory.JAVA)
                .sample(200));
    }

    @Test
    void aReleaseArrivesByTheNextCallAndAPlainWriteNeedNot() {
        ObjectCheck<AtomicInteger> register = Heddle.test(AtomicInteger::new)
                .operation("get", AtomicInteger::getAcquire)
                .threads(2)
                .calls(1)
                .scenarios(10)
                .memory(Memory.JAVA);
        verified(register.voidOperation("set", AtomicInteger::lazySet, ints(1, 2))
                .role("writer", "set"));
        violated(register.voidOperation("set", AtomicInteger::setPlain, ints(1, 2))
                .role("writer", "set"));
    }

    @Test
    void oldValuesThatAreNotKeptAreAGap() {
        passed(
                Heddle.explore(() -> {
                            AtomicInteger count = new AtomicInteger();
                            together(
                                    () -> {
                                        for (int i = 1; i <= 6; i++) {
                                            count.setOpaque(i);
                                        }
                                    },
                                    () -> ensure(count.getOpaque() <= 6));
                        })
                        .memory(Memory.JAVA),
                "more than 3 writes old");
    }

    private static BlockCheck readsThenSignals(Consumer<AtomicInteger> send, Predicate<AtomicInteger> receive) {
        return Heddle.explore(() -> {
                    Box box = new Box(0);
                    AtomicInteger flag = new AtomicInteger();
                    together(
                            () -> {
                                ensure(box.content < 2);
                                send.accept(flag);
                            },
                            () -> {
                                if (receive.test(flag)) {
                                    box.content = 1;
                                }
                            });
                })
                .require(Property.RACE_FREEDOM);
    }

    @Test
    void racesAreExact() {
        violated(
                readsThenSignals(flag -> flag.setOpaque(1), flag -> flag.getOpaque() == 1),
                "Thread-0 reads it",
                "Thread-1 writes it");
        verified(readsThenSignals(flag -> flag.setRelease(1), flag -> flag.getAcquire() == 1));
        violated(
                Heddle.explore(() -> {
                            List<Integer> list = new ArrayList<>(List.of(1));
                            together(() -> list.set(0, 2), () -> ensure(list.get(0) > 0));
                        })
                        .require(Property.RACE_FREEDOM),
                "java.util.ArrayList",
                "(MemoryTest.java:");
        verified(Heddle.explore(() -> {
                    List<Integer> list = Collections.synchronizedList(new ArrayList<>(List.of(1)));
                    String text = new String(new char[] {'a'});
                    together(() -> list.set(0, text.hashCode()), () -> ensure(list.get(0) + text.hashCode() > 0));
                })
                .require(Property.RACE_FREEDOM));
        violated(
                Heddle.explore(() -> {
                            Box box = new Box(0);
                            start(() -> box.content = 1);
                            Thread.sleep(60_000);
                            ensure(box.content == 1);
                        })
                        .require(Property.RACE_FREEDOM),
                "Data race");
    }
}
