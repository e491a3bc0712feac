package dev.heddle.guidance;

import static dev.heddle.Generators.ints;
import static dev.heddle.Generators.strings;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Result;
import dev.heddle.Verdict;
import dev.heddle.history.Specs;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.junit.jupiter.api.Test;

/** Each defect here is behind a value, a length or a crowd that random scenarios do not reach. */
class GuidanceTest {
    private static final int SCENARIOS = 100;

    private static Result expect(Verdict verdict, ObjectCheck<?> check, String said) {
        Result result = check.scenarios(SCENARIOS).run();
        assertThat(result.verdict()).as(result.report()).isEqualTo(verdict);
        assertThat(result.report()).containsIgnoringWhitespaces(said);
        result.violation()
                .ifPresent(found ->
                        assertThat(check.replay(found.replay()).run().report()).contains("This is the schedule"));
        return result;
    }

    /** Counts in two steps when told to be racy, and else in one. */
    private static int count(AtomicInteger counter, boolean racy) {
        if (!racy) {
            return counter.incrementAndGet();
        }
        int next = counter.get() + 1;
        counter.set(next);
        return next;
    }

    @Test
    void takesANumberFromAComparison() {
        Result found = expect(
                Verdict.VIOLATED,
                Heddle.test(AtomicInteger::new)
                        .operation("count", (counter, code) -> count(counter, code - 7 == 31_330), ints()),
                "count(31337)");
        assertThat(found.violation().orElseThrow().replay()).startsWith("h2-");
        expect(
                Verdict.VERIFIED,
                Heddle.test(AtomicInteger::new)
                        .operation("count", (counter, code) -> count(counter, code == 31_337), ints(1, 31_336)),
                "");
    }

    @Test
    void takesAStringFromAComparison() {
        expect(
                Verdict.VIOLATED,
                Heddle.test(AtomicInteger::new)
                        .operation("count", (counter, user) -> count(counter, user.equals("Admin-1")), strings()),
                "Admin-1");
    }

    @Test
    void takesTheCasesOfASwitch() {
        expect(
                Verdict.VIOLATED,
                Heddle.test(AtomicInteger::new)
                        .operation(
                                "count",
                                (counter, code) -> count(
                                        counter,
                                        switch (code) {
                                            case 404, 500 -> false;
                                            case 418 -> true;
                                            default -> false;
                                        }),
                                ints()),
                "count(418)");
    }

    @Test
    void growsToAThresholdFarAway() {
        expect(
                Verdict.VIOLATED,
                Heddle.test(AtomicInteger::new).operation("count", counter -> count(counter, counter.get() == 500)),
                "501");
        expect(
                Verdict.VERIFIED,
                Heddle.test(AtomicInteger::new).operation("count", counter -> counter.incrementAndGet() == 500),
                "0-499 before");
    }

    @Test
    void triesExtremeNumbers() {
        expect(
                Verdict.VIOLATED,
                Heddle.test(() -> new AtomicIntegerArray(7))
                        .operation("hit", (cells, key) -> cells.incrementAndGet(Math.abs(key) % 7), ints()),
                "hit(-2147483648)");
        expect(
                Verdict.VERIFIED,
                Heddle.test(() -> new AtomicIntegerArray(7))
                        .operation("hit", (cells, key) -> cells.incrementAndGet(Math.floorMod(key, 7)), ints()),
                "");
    }

    static final class SentinelSet {
        private final List<Integer> keys = new ArrayList<>(List.of(Integer.MAX_VALUE));

        synchronized boolean add(int key) {
            int at = 0;
            while (keys.get(at) < key) {
                at++;
            }
            if (keys.get(at) == key) {
                return false;
            }
            keys.add(at, key);
            return true;
        }
    }

    @Test
    void leavesSentinelsAlone() {
        expect(
                Verdict.VERIFIED,
                Heddle.test(SentinelSet::new)
                        .operation("add", SentinelSet::add, ints())
                        .against(Specs.set()),
                "");
    }

    @Test
    void keepsToSmallNumbersWhereAllLargeOnesFail() {
        expect(
                Verdict.VERIFIED,
                Heddle.test(() -> new AtomicIntegerArray(1024))
                        .operation("hit", (cells, key) -> cells.incrementAndGet(key + 512), ints()),
                "meant for small numbers");
    }

    @Test
    void aCapacityThatIsNotDeclaredIsAGap() {
        ObjectCheck<List<Integer>> check = Heddle.<List<Integer>>test(ArrayList::new)
                .operation(
                        "offer",
                        (items, item) -> {
                            synchronized (items) {
                                return items.size() < 300 && items.add(item);
                            }
                        },
                        ints())
                .against(Specs.queue());
        expect(Verdict.PASSED, check, "after 300 calls");
    }

    private static boolean holdTwo(Semaphore pool) throws InterruptedException {
        pool.acquire();
        pool.acquire();
        pool.release(2);
        return true;
    }

    @Test
    void addsThreadsUntilAPoolRunsDry() {
        Result found = expect(
                Verdict.VIOLATED,
                Heddle.test(() -> new Semaphore(4)).operation("query", GuidanceTest::holdTwo),
                "Thread-3");
        assertThat(found.violation().orElseThrow().kind()).isEqualTo("deadlock");
        expect(
                Verdict.VERIFIED,
                Heddle.test(() -> new Semaphore(4))
                        .operation("query", GuidanceTest::holdTwo)
                        .threads(2),
                "");
    }

    /** A ticket lock whose tickets are bytes. Compared by size, they go wrong once they wrap. */
    static final class ByteTickets {
        private final boolean comparesBySize;
        private final AtomicInteger next = new AtomicInteger();
        private volatile int serving;

        ByteTickets(boolean comparesBySize) {
            this.comparesBySize = comparesBySize;
        }

        void lock() {
            byte ticket = (byte) next.getAndIncrement();
            while (comparesBySize ? (byte) serving < ticket : (byte) serving != ticket) {
                Thread.onSpinWait();
            }
        }

        @SuppressWarnings("NonAtomicVolatileUpdate") // Only the holder writes it.
        void unlock() {
            serving++;
        }
    }

    @Test
    void givesALockTheRoundsToWrapItsCounter() {

        Result wrong = Heddle.lock(() -> new ByteTickets(true)).run();
        assertThat(wrong.report()).contains("violated", "starts after 127 rounds");
        assertThat(Heddle.lock(() -> new ByteTickets(true))
                        .replay(wrong.violation().orElseThrow().replay())
                        .run()
                        .report())
                .contains("This is the schedule");
        assertThat(Heddle.lock(() -> new ByteTickets(false)).run().verdict()).isEqualTo(Verdict.VERIFIED);
    }
}
