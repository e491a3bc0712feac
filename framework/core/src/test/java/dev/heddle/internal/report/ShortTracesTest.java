package dev.heddle.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Functions;
import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.internal.util.TextFormat;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicStampedReference;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** What a schedule shows, and what it spares its reader. */
class ShortTracesTest {
    record Point(int x, String label) {}

    record Link(int value, Link next) {}

    static final class Shared {
        final ReentrantLock mutex = new ReentrantLock();
        final AtomicReference<Object> cell = new AtomicReference<>();
        final AtomicStampedReference<String> stamped = new AtomicStampedReference<>("a", 0);
        final Map<Integer, Integer> map = new HashMap<>();
    }

    private static Result failing(Functions.Action0<Shared> other, Functions.Action0<Shared> main) {
        return Heddle.explore(() -> {
                    Shared shared = new Shared();
                    Thread thread = new Thread(() -> {
                        try {
                            other.run(shared);
                        } catch (Exception e) {
                            throw new IllegalStateException(e);
                        }
                    });
                    thread.start();
                    main.run(shared);
                    thread.join();
                    throw new AssertionError();
                })
                .run();
    }

    /** Two threads use a map under a lock. */
    static Result lockedPuts() {
        Functions.Action0<Shared> put = shared -> {
            shared.mutex.lock();
            try {
                shared.map.put(shared.map.size(), 1);
            } finally {
                shared.mutex.unlock();
            }
        };
        return failing(put, put);
    }

    @Test
    void valuesShowByContentUnlessTheyAreNodes() {
        String report = failing(shared -> shared.cell.get(), shared -> {
                    shared.cell.set(new BigDecimal("10.00").add(BigDecimal.ONE));
                    shared.cell.set(Duration.ofSeconds(5));
                    shared.cell.set(LocalDate.of(2024, 2, 29));
                    shared.cell.set(new Point(1, "p"));
                    shared.cell.set(Optional.of(3));
                    shared.cell.set(new Link(1, null));
                    shared.stamped.set("b", 1);
                })
                .report();
        assertThat(report)
                .contains(
                        "Shared#1.cell",
                        "11.00",
                        "PT5S",
                        "2024-02-29",
                        "Point[x=1,",
                        "Optional[3]",
                        "Link#1",
                        "stamp 1)")
                .doesNotContain("BigDecimal#", "AtomicReference#");
    }

    @Test
    void aLockAndAnUninterruptedLibraryCallAreALineEach() {
        String report = lockedPuts().report();
        assertThat(report.lines().filter(line -> line.contains("Shared#1.mutex.lock()")))
                .hasSize(2);
        assertThat(report.lines().filter(line -> line.contains("HashMap.put()")))
                .hasSize(2);
        assertThat(report).doesNotContain("modCount", "state:", "exclusiveOwnerThread");
    }

    @Test
    void theStepsByWhichOneLibraryCallDisturbsAnotherStay() {
        String report = Heddle.explore(() -> {
                    List<Integer> list = new ArrayList<>(List.of(1));
                    Thread adder = new Thread(() -> list.add(2));
                    adder.start();
                    list.forEach(value -> {});
                })
                .run()
                .report();
        assertThat(report)
                .contains(
                        "ConcurrentModificationException",
                        "write ArrayList#1.modCount = 1",
                        "read ArrayList#1.modCount: 1");
    }

    @Test
    void aParkedThreadShowsTheLibrarysFrameAndTheUsers() {
        String report = Heddle.explore(() -> new Semaphore(0).acquire()).run().report();
        assertThat(report)
                .contains("is parked in Semaphore.acquire()")
                .containsPattern("at java.util.concurrent.Semaphore.acquire.*\\n.*ShortTracesTest.java");
    }

    @Test
    void manyThreadsThatDoTheSameFitOnAScreen() {
        String report = Heddle.explore(() -> {
                    AtomicInteger count = new AtomicInteger();
                    List<Thread> threads = new ArrayList<>();
                    for (int i = 0; i < 60; i++) {
                        threads.add(new Thread(count::incrementAndGet));
                        threads.get(i).start();
                    }
                    for (Thread thread : threads) {
                        thread.join();
                    }
                    throw new AssertionError();
                })
                .run()
                .report();
        assertThat(report).contains("more lines like these", "59 -> 60");
        assertThat(report.lines()).hasSizeLessThan(40);
    }

    @Test
    void aLineBreaksAtASpaceOrElseAfterADot() {
        assertThat(TextFormat.wrap("  write holder.field = 1", 20, "    "))
                .containsExactly("  write holder.field", "    = 1");
        assertThat(TextFormat.wrap("  ConcurrentHashMap.containsKey()", 24, "    "))
                .containsExactly("  ConcurrentHashMap.", "    containsKey()");
    }
}
