package dev.heddle.testsuites.internal.contracts;

import static dev.heddle.assertj.HeddleAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.MisuseException;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.objects.locks.TestAndSetLock;
import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.Stack;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Users' classes differ in their names, their types, and how they say "empty" and "full". */
class ContractTest {
    /** The textbook's bounded queue, which throws. */
    static class Throwing {
        final Deque<Long> items = new ArrayDeque<>();

        synchronized void enq(long item) {
            if (items.size() == 1) {
                throw new IllegalStateException("full");
            }
            items.add(item);
        }

        synchronized long deq() {
            return items.remove();
        }
    }

    static class Blocking {
        private final Deque<String> items = new ArrayDeque<>();

        synchronized void put(String item) {
            items.add(item);
            notifyAll();
        }

        synchronized String take() throws InterruptedException {
            while (items.isEmpty()) {
                wait();
            }
            return items.remove();
        }
    }

    static class BlockingPoll extends Blocking {
        String poll() throws InterruptedException {
            return take();
        }
    }

    /** Says "empty" with a number of its choice. */
    static class Marking {
        private final Deque<Integer> items = new ArrayDeque<>();
        private final int marker;

        Marking(int marker) {
            this.marker = marker;
        }

        synchronized void push(int item) {
            items.push(item);
        }

        synchronized int pop() {
            return items.isEmpty() ? marker : items.pop();
        }
    }

    static class Optionals<T> {
        final Deque<T> items = new ArrayDeque<>();

        synchronized Optionals<T> push(T item) {
            items.push(item);
            return this;
        }

        synchronized Optional<T> pop() {
            return Optional.ofNullable(items.poll());
        }

        T peek() {
            throw new UnsupportedOperationException();
        }
    }

    static class Words extends Optionals<String> {}

    static class Flag {
        private volatile boolean value = true;

        boolean get() {
            return value;
        }

        void set(boolean next) {
            value = next;
        }
    }

    static class TornRegister {
        private volatile int value;

        int read() {
            return value;
        }

        void write(int next) {
            value = -1;
            value = next;
        }
    }

    /** Its putIfAbsent and replace are the JDK's defaults, which are not atomic. */
    static class SmallMap extends AbstractMap<Integer, Integer> {
        private final Map<Integer, Integer> entries = new ConcurrentHashMap<>();

        @Override
        public Integer get(Object key) {
            return entries.get(key);
        }

        @Override
        public Integer put(Integer key, Integer value) {
            return entries.put(key, value);
        }

        @Override
        public Set<Entry<Integer, Integer>> entrySet() {
            return entries.entrySet();
        }
    }

    static class Native extends Flag {
        @Override
        boolean get() {
            log();
            return super.get();
        }

        native void log();
    }

    private static Result run(Contract contract, Candidate candidate) {
        return contract.object(candidate).scenarios(25).run();
    }

    @Test
    void aQueueMayThrowOrBlock() {
        assertThat(run(Contract.QUEUE, Candidate.of(Throwing.class).withCapacity(1)))
                .holds();
        assertThat(run(Contract.QUEUE, Candidate.of(Blocking.class))).holds();
    }

    @Test
    void aBoundMustBeStated() {
        assertThat(run(Contract.QUEUE, Candidate.of(Throwing.class))).hasViolation("not-linearizable");
        assertThat(run(Contract.QUEUE, Candidate.of(Throwing.class).withCapacity(2)))
                .hasViolation("not-linearizable");
    }

    @Test
    void pollMayNotBlock() {
        assertThat(run(Contract.QUEUE, Candidate.of(BlockingPoll.class))).hasViolation("deadlock");
    }

    @Test
    void aMarkerForEmptyMustNotLookLikeAnElement() {
        assertThat(run(Contract.STACK, Candidate.of(() -> new Marking(-1)))).holds();
        assertThat(run(Contract.STACK, Candidate.of(() -> new Marking(7)))).hasViolation("not-linearizable");
    }

    @Test
    void aStackIsNoQueue() {
        assertThat(run(Contract.QUEUE, Candidate.of(() -> new Marking(-1)))).hasViolation("not-linearizable");
    }

    @Test
    void optionalsFluentCallsAndUnsupportedExtrasAreUnderstood() {
        assertThat(run(Contract.STACK, Candidate.of(Words.class))).holds();
    }

    @Test
    void theJdkCollectionsFit() {
        assertThat(run(Contract.QUEUE, Candidate.of(ConcurrentLinkedQueue.class)))
                .holds();
        assertThat(run(Contract.STACK, Candidate.of(Stack.class))).holds();
        assertThat(run(Contract.SET, Candidate.of(() -> Collections.synchronizedSet(new HashSet<>()))))
                .holds();
        assertThat(run(Contract.SET, Candidate.of(() -> ConcurrentHashMap.newKeySet())))
                .holds();
        assertThat(run(Contract.MAP, Candidate.of(ConcurrentHashMap.class))).holds();
        assertThat(run(Contract.REGISTER, Candidate.of(AtomicLong.class))).holds();
    }

    @Test
    void inheritedDefaultsAreLeftOut() {
        assertThat(run(Contract.MAP, Candidate.of(SmallMap.class))).holds();
    }

    @Test
    void aRegisterStartsWithAnyValueAndIsNeverTorn() {
        assertThat(run(Contract.REGISTER, Candidate.of(Flag.class))).holds();
        assertThat(run(Contract.REGISTER, Candidate.of(TornRegister.class).withOneWriter(true)))
                .hasViolation("not-linearizable");
    }

    @Test
    void codeThatCannotRunCanBeIgnored() {
        Candidate candidate = Candidate.of(Native.class);
        assertThatThrownBy(() -> run(Contract.REGISTER, candidate))
                .isInstanceOf(MisuseException.class)
                .hasMessageContaining("ignored()");
        assertThat(run(Contract.REGISTER, candidate.ignoring(List.of(Native.class.getName() + "#log"))))
                .holds();
    }

    @Test
    void aMissingMethodIsNamed() {
        assertThatThrownBy(() -> run(Contract.STACK, Candidate.of(Flag.class)))
                .isInstanceOf(MisuseException.class)
                .hasMessageContainingAll("Flag", "push", "adapter");
    }

    @Test
    void aCheckRunsByName() {
        Candidate lock = Candidate.sized(TestAndSetLock.class);
        assertThat(Contract.named("lock").check(lock, Property.DEADLOCK_FREEDOM).run())
                .holds();
        assertThat(Contract.named("lock")
                        .check(lock, Property.STARVATION_FREEDOM)
                        .run())
                .hasViolation("starvation");
        assertThatThrownBy(() -> Contract.named("heap")).hasMessageContaining("queue");
    }
}
