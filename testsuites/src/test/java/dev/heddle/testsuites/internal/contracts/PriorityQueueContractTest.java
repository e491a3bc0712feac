package dev.heddle.testsuites.internal.contracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Functions;
import dev.heddle.ObjectCheck;
import dev.heddle.Result;
import dev.heddle.Verdict;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.PriorityBlockingQueue;
import org.junit.jupiter.api.Test;

class PriorityQueueContractTest {
    /** Of equal priorities, the newest comes out first. */
    static class Newest {
        final List<String> items = new ArrayList<>();
        final List<Integer> priorities = new ArrayList<>();

        synchronized void insert(int priority, String item) {
            items.add(0, item);
            priorities.add(0, priority);
        }

        synchronized String deleteMin() {
            if (items.isEmpty()) {
                throw new IllegalStateException();
            }
            int at = priorities.indexOf(Collections.min(priorities));
            priorities.remove(at);
            return items.remove(at);
        }
    }

    static class DropsTies extends Newest {
        @Override
        synchronized void insert(int priority, String item) {
            if (!priorities.contains(priority)) {
                super.insert(priority, item);
            }
        }
    }

    /** Full at two, and says "empty" with -1. */
    static class Greatest {
        final PriorityQueue<Integer> items = new PriorityQueue<>(Collections.reverseOrder());

        synchronized boolean add(int item) {
            return items.size() < 2 && items.add(item);
        }

        synchronized int removeMax() {
            return items.isEmpty() ? -1 : items.remove();
        }
    }

    /** Sifts down to the left child only, which takes four items to show. */
    static class LeftLeaning {
        final List<Integer> heap = new ArrayList<>();

        synchronized void add(int item) {
            heap.add(item);
            for (int at = heap.size() - 1; at > 0 && heap.get(at) < heap.get((at - 1) / 2); at = (at - 1) / 2) {
                Collections.swap(heap, at, (at - 1) / 2);
            }
        }

        synchronized Integer poll() {
            if (heap.isEmpty()) {
                return null;
            }
            Collections.swap(heap, 0, heap.size() - 1);
            Integer least = heap.remove(heap.size() - 1);
            for (int at = 0; 2 * at + 1 < heap.size() && heap.get(2 * at + 1) < heap.get(at); at = 2 * at + 1) {
                Collections.swap(heap, at, 2 * at + 1);
            }
            return least;
        }
    }

    private static ObjectCheck<Object> check(Functions.Factory<?> factory) {
        return Contract.PRIORITY_QUEUE.object(Candidate.of(factory));
    }

    private static void expect(Verdict verdict, ObjectCheck<?> check) {
        Result result = check.run();
        assertThat(result.verdict()).as(result.report()).isEqualTo(verdict);
    }

    @Test
    void itemsMayBeTheirOwnPriorities() {
        expect(Verdict.VERIFIED, check(PriorityBlockingQueue::new).scenarios(15));
        expect(Verdict.VIOLATED, check(LinkedBlockingQueue::new));
        expect(Verdict.VIOLATED, check(PriorityQueue::new));
        expect(Verdict.VIOLATED, check(LeftLeaning::new));
    }

    @Test
    void ofEqualPrioritiesAnyMayComeOutButNoneMayBeLost() {
        Result result = check(Newest::new).scenarios(60).verify();
        assertThat(result.report()).contains("Items of equal priority count as equal");
        expect(Verdict.VIOLATED, check(DropsTies::new));
    }

    @Test
    void theNameSaysWhichEndComesOutAndTheCapacityIsFilled() {
        Candidate greatest = Candidate.of(Greatest::new);
        expect(
                Verdict.VERIFIED,
                Contract.PRIORITY_QUEUE.object(greatest.withCapacity(2)).scenarios(60));
        expect(Verdict.VIOLATED, Contract.PRIORITY_QUEUE.object(greatest.withCapacity(3)));
    }

    @Test
    void aClassWithoutTheMethodsIsRefused() {
        assertThatThrownBy(() -> check(Object::new)).hasMessageContaining("is no priority-queue");
    }
}
