package dev.heddle.testsuites.internal.contracts;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Result;
import dev.heddle.Verdict;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The suites reach past their usual keys and sizes, and keep to what a class says that it takes. */
class GuidedSuitesTest {
    private static void expect(Verdict verdict, Contract contract, Candidate candidate, String said) {
        Result result = contract.object(candidate).scenarios(60).run();
        assertThat(result.verdict()).as(result.report()).isEqualTo(verdict);
        assertThat(result.report()).containsIgnoringWhitespaces(said);
    }

    static final class Buckets {
        private final List<Set<Integer>> buckets =
                List.of(new HashSet<>(), new HashSet<>(), new HashSet<>(), new HashSet<>(), new HashSet<>());
        private final boolean dropsBucket;

        Buckets(boolean dropsBucket) {
            this.dropsBucket = dropsBucket;
        }

        private Set<Integer> bucket(int key) {
            return buckets.get(Math.floorMod(key, buckets.size()));
        }

        synchronized boolean add(int key) {
            return bucket(key).add(key);
        }

        synchronized boolean contains(int key) {
            return bucket(key).contains(key);
        }

        synchronized boolean remove(int key) {
            return contains(key) && bucket(key).removeIf(other -> dropsBucket || other == key);
        }
    }

    @Test
    void keysCollide() {
        expect(Verdict.VIOLATED, Contract.SET, Candidate.of(() -> new Buckets(true)), "Not linearizable");
        expect(Verdict.VERIFIED, Contract.SET, Candidate.of(() -> new Buckets(false)), "");
    }

    static final class PositiveSet {
        private final Set<Integer> keys = new HashSet<>();

        synchronized boolean add(int key) {
            if (key <= 0) {
                throw new IllegalArgumentException("not positive");
            }
            return keys.add(key);
        }

        synchronized boolean contains(int key) {
            return keys.contains(key);
        }
    }

    @Test
    void aClassMayRejectKeys() {
        expect(Verdict.VERIFIED, Contract.SET, Candidate.of(PositiveSet::new), "Such arguments were left out");
    }

    static class Mailbox {
        final Deque<Integer> items = new ArrayDeque<>();
        private final int room;
        private final boolean wakes;

        Mailbox(int room, boolean wakes) {
            this.room = room;
            this.wakes = wakes;
        }

        synchronized boolean offer(int item) {
            return items.size() < room && items.add(item);
        }

        synchronized void put(int item) throws InterruptedException {
            while (!offer(item)) {
                wait();
            }
        }

        synchronized @Nullable Integer poll() {
            if (wakes) {
                notifyAll();
            }
            return items.poll();
        }
    }

    @Test
    void aDeclaredCapacityIsFilledAndItsBlockingMethodsAreChecked() {
        expect(
                Verdict.VERIFIED,
                Contract.QUEUE,
                Candidate.of(() -> new Mailbox(80, true)).withCapacity(80),
                "put: blocked in");
        expect(
                Verdict.VIOLATED,
                Contract.QUEUE,
                Candidate.of(() -> new Mailbox(81, true)).withCapacity(80),
                "Not linearizable");
        expect(
                Verdict.VIOLATED,
                Contract.QUEUE,
                Candidate.of(() -> new Mailbox(80, false)).withCapacity(80),
                "Deadlock");
    }

    /** Takes a cell that holds 0 for an empty one. */
    static class Cells {
        private final int[] cells = new int[500];
        private int size;

        synchronized void push(int item) {
            cells[size++] = item;
        }

        synchronized int takeTop() {
            return size == 0 || cells[size - 1] == 0 ? 0 : cells[--size];
        }
    }

    static final class SaysZero extends Cells {
        int pop() {
            return takeTop();
        }
    }

    static final class SaysNull extends Cells {
        @Nullable
        Integer pop() {
            int top = takeTop();
            return top == 0 ? null : top;
        }
    }

    @Test
    void zeroIsAnElementUnlessANumberSaysEmpty() {
        expect(Verdict.VIOLATED, Contract.STACK, Candidate.of(SaysNull::new), "push(0)");
        expect(Verdict.VERIFIED, Contract.STACK, Candidate.of(SaysZero::new), "");
    }
}
