package dev.heddle.objects.collections;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNullPointerException;

import dev.heddle.objects.Threads;
import dev.heddle.objects.locks.LockAdapter;
import dev.heddle.objects.locks.Locks;
import dev.heddle.objects.locks.McsLock;
import dev.heddle.objects.locks.PetersonLock;
import dev.heddle.objects.locks.TicketLock;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class QueuesAndStacksTest {
    private static final int THREADS = 2;
    private static final int ROUNDS = 200;

    /** A queue or a stack, seen as something to put into and take from. */
    record Pool(Consumer<Integer> put, Supplier<Integer> take, boolean fifo) {}

    static Stream<Named<Pool>> pools() {
        Stream<Named<Pool>> onEachLock = Locks.all(THREADS).stream()
                .map(lock ->
                        queue("queue on " + lock.getName(), new LockedQueue<>(new LockAdapter(lock.getPayload()))));
        return Stream.concat(
                onEachLock,
                Stream.of(
                        queue("queue on test-and-set", LockedQueue.onTestAndSet()),
                        queue(
                                "queue on two locks",
                                new TwoLockQueue<>(
                                        new LockAdapter(new McsLock(THREADS)), new LockAdapter(new PetersonLock()))),
                        queue("queue on LL/SC", new LoadLinkedQueue<>()),
                        stack("stack on a lock", new LockedStack<>(new LockAdapter(new TicketLock(THREADS)))),
                        stack("stack on test-and-set", LockedStack.onTestAndSet()),
                        stack("stack on LL/SC", new LoadLinkedStack<>())));
    }

    @ParameterizedTest
    @MethodSource("pools")
    void agreesWithArrayDeque(Pool pool) {
        Deque<Integer> expected = new ArrayDeque<>();
        Random random = new Random(1);
        for (int value = 0; value < 500; value++) {
            if (random.nextBoolean()) {
                pool.put().accept(value);
                expected.addLast(value);
            } else {
                assertThat(pool.take().get()).isEqualTo(pool.fifo() ? expected.pollFirst() : expected.pollLast());
            }
        }
    }

    @ParameterizedTest
    @MethodSource("pools")
    void refusesNullAndStaysUsable(Pool pool) {
        assertThatNullPointerException()
                .isThrownBy(() -> pool.put().accept(null))
                .withMessageContaining("Cannot hold null");
        assertThat(pool.take().get()).isNull();
    }

    @ParameterizedTest
    @MethodSource("pools")
    void handsOutEachValueOnceOnRealThreads(Pool pool) throws Exception {
        ConcurrentLinkedQueue<Integer> taken = new ConcurrentLinkedQueue<>();
        Threads.run(THREADS, thread -> {
            List<Integer> mine = new ArrayList<>();
            for (int round = 0; round < ROUNDS; round++) {
                pool.put().accept(round * THREADS + thread);
                mine.add(pool.take().get());
            }
            assertThat(mine).doesNotContainNull();
            if (pool.fifo()) {
                assertThat(mine.stream().filter(value -> value % THREADS == 0)).isSorted();
            }
            taken.addAll(mine);
        });
        assertThat(taken).hasSize(THREADS * ROUNDS).doesNotHaveDuplicates();
        assertThat(pool.take().get()).isNull();
    }

    @Test
    void refusesANullLock() {
        assertThatNullPointerException()
                .isThrownBy(() -> new LockedQueue<>(null))
                .withMessageContaining("'lock' is null");
    }

    private static Named<Pool> queue(String name, ConcurrentQueue<Integer> queue) {
        return Named.of(name, new Pool(queue::enqueue, queue::dequeue, true));
    }

    private static Named<Pool> stack(String name, ConcurrentStack<Integer> stack) {
        return Named.of(name, new Pool(stack::push, stack::pop, false));
    }
}
