package dev.heddle.objects.collections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.objects.Threads;
import dev.heddle.objects.locks.FastLock;
import dev.heddle.objects.locks.LockAdapter;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SortedListsTest {
    private static final int THREADS = 3;
    private static final int KEYS = 6;

    static <T extends Comparable<T>> Stream<ConcurrentSet<T>> lists() {
        return Stream.of(
                new LockedSortedList<T>(new LockAdapter(new FastLock(THREADS))),
                LockedSortedList.<T>onTestAndSet(),
                new HandOverHandSortedList<T>(),
                new LoadLinkedSortedList<T>());
    }

    @ParameterizedTest
    @MethodSource("lists")
    void agreesWithTreeSet(ConcurrentSet<Integer> list) {
        Set<Integer> expected = new TreeSet<>();
        Random random = new Random(1);
        for (int call = 0; call < 1000; call++) {
            int key = random.nextInt(KEYS);
            switch (random.nextInt(3)) {
                case 0 -> assertThat(list.add(key)).isEqualTo(expected.add(key));
                case 1 -> assertThat(list.remove(key)).isEqualTo(expected.remove(key));
                default -> assertThat(list.contains(key)).isEqualTo(expected.contains(key));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("lists")
    void addsAndRemovesBalanceOnRealThreads(ConcurrentSet<Integer> list) throws Exception {
        AtomicIntegerArray balance = new AtomicIntegerArray(KEYS);
        Threads.run(THREADS, thread -> {
            Random random = new Random(thread);
            for (int call = 0; call < 3000; call++) {
                int key = random.nextInt(KEYS);
                boolean adding = random.nextBoolean();
                if (adding ? list.add(key) : list.remove(key)) {
                    balance.addAndGet(key, adding ? 1 : -1);
                }
            }
        });
        for (int key = 0; key < KEYS; key++) {
            assertThat(balance.get(key)).isEqualTo(list.contains(key) ? 1 : 0);
        }
    }

    @ParameterizedTest
    @MethodSource("lists")
    void refusesNull(ConcurrentSet<Integer> list) {
        assertThatNullPointerException().isThrownBy(() -> list.add(null));
        assertThatNullPointerException().isThrownBy(() -> list.remove(null));
        assertThatNullPointerException().isThrownBy(() -> list.contains(null));
    }

    @ParameterizedTest
    @MethodSource("lists")
    void holdsNoLockAfterAComparisonThrows(ConcurrentSet<Object> list) throws Exception {
        list.add(1);
        assertThatThrownBy(() -> list.add("not a number")).isInstanceOf(ClassCastException.class);
        assertThat(Threads.<Boolean>elsewhere(() -> list.add(2))).isTrue();
    }
}
