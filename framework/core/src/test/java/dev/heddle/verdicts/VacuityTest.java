package dev.heddle.verdicts;

import static dev.heddle.Generators.*;
import static dev.heddle.verdicts.Expect.*;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Correctness;
import dev.heddle.Functions;
import dev.heddle.Heddle;
import dev.heddle.Invariant;
import dev.heddle.ObjectCheck;
import dev.heddle.Operation;
import dev.heddle.Property;
import dev.heddle.PropertyResult;
import dev.heddle.Result;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.assertj.HeddleAssertions;
import dev.heddle.history.Specs;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

/** A check that could not have failed is not verified. */
@SuppressWarnings({"JdkObsolete", "DoNotCallSuggester"}) // The subjects are odd on purpose.
class VacuityTest {
    private static int reject(AtomicInteger counter) {
        throw new IllegalArgumentException("never " + counter.getClass());
    }

    private static ObjectCheck<AtomicInteger> counter() {
        return Heddle.test(AtomicInteger::new).scenarios(10);
    }

    @Test
    void aCheckInWhichNoCallReturnsIsUndecidedUnlessThatIsDeclared() {
        ObjectCheck<AtomicInteger> rejecting = counter().operation("next", VacuityTest::reject);
        undecided(rejecting, "No call ever returned", "next threw IllegalArgumentException", ".expecting");
        undecided(rejecting.strategy(Strategy.STRESS).time(Duration.ofMillis(200)), "No call ever returned");
        verified(rejecting.expecting(IllegalArgumentException.class));
    }

    @Test
    void aCheckInWhichEveryCallBlocksIsUndecided() {
        undecided(
                Heddle.test(LinkedBlockingQueue<Integer>::new)
                        .operation("take", BlockingQueue::take)
                        .against(Specs.queue())
                        .before(0)
                        .scenarios(3),
                "take blocked");
    }

    @Test
    void anOperationThatNeverReturnsIsAGap() {
        passed(
                counter().operation("next", VacuityTest::reject).operation("get", AtomicInteger::get),
                "no call of next ever returned");
    }

    @Test
    void withNothingToObserveTheVerdictSaysWhatWasChecked() {
        ObjectCheck<AtomicInteger> blind = counter().voidOperation("add", AtomicInteger::incrementAndGet);
        passed(blind, "only deadlocks and exceptions were checked");
        passed(
                Heddle.test(StringBuffer::new)
                        .operation("append", buffer -> buffer.append('x'))
                        .scenarios(5),
                "only deadlocks");
        passed(
                counter().operation("add", AtomicInteger::incrementAndGet).correctness(Correctness.NONE),
                "results are not compared");
        verified(blind.invariant("positive", counter -> counter.get() > 0));
        assertThat(blind.require(Property.LOCK_FREEDOM)
                        .run()
                        .properties()
                        .get(Property.LOCK_FREEDOM)
                        .verdict())
                .isEqualTo(Verdict.VERIFIED);
    }

    @Test
    void aSpecificationThatMakesCallsWaitIsSomethingToObserve() {
        verified(Heddle.test(() -> new Semaphore(1))
                .voidOperation("acquire", Semaphore::acquire)
                .voidOperation("release", Semaphore::release)
                .against(Specs.semaphore(1))
                .scenarios(10));
    }

    static class Stock {
        final AtomicInteger left = new AtomicInteger(1);

        @Operation
        int take() {
            return left.decrementAndGet();
        }
    }

    static final class BoxedInvariant extends Stock {
        @Invariant
        Boolean isLeft() {
            return left.get() >= 0;
        }
    }

    static final class TrueBoxedInvariant extends Stock {
        @Invariant
        Boolean isSmall() {
            return left.get() <= 1;
        }
    }

    static final class NullInvariant extends Stock {
        @Invariant
        Boolean isKnown() {
            return null;
        }
    }

    static final class ListInvariant extends Stock {
        @Invariant
        List<String> faults() {
            return List.of("one");
        }
    }

    @Test
    void anInvariantIsABooleanOrIsRefused() {
        violated(Heddle.test(BoxedInvariant.class).scenarios(3), "Invariant");
        violated(Heddle.test(NullInvariant.class).scenarios(3), "Invariant");
        verified(Heddle.test(TrueBoxedInvariant.class).scenarios(3));
        refused(() -> Heddle.test(ListInvariant.class), "Return a boolean");
    }

    record Lazy(IntSupplier value) {}

    private static IntSupplier ticket(AtomicInteger counter) {
        int mine = counter.incrementAndGet();
        return () -> mine;
    }

    @Test
    void aLambdaIsRefusedAsAResultOrInsideOne() {
        refused(() -> counter().operation("next", VacuityTest::ticket), "returns a lambda");
        refused(() -> counter().operation("next", counter -> List.of(ticket(counter))), "cannot be compared");
        refused(() -> counter().operation("next", counter -> new Lazy(ticket(counter))), "cannot be compared");
        passed(counter().operation("next", VacuityTest::ticket).correctness(Correctness.NONE));
    }

    @Test
    void aSortedSetMayHaveALambdaAsItsComparator() {
        verified(counter().operation("next", counter -> {
            Set<Integer> sorted = new TreeSet<>((left, right) -> right - left);
            sorted.add(counter.incrementAndGet());
            return sorted;
        }));
    }

    @SuppressWarnings("EqualsHashCode") // That is the point.
    static final class Receipt {
        final int total;

        Receipt(int total) {
            this.total = total;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Receipt receipt && receipt.total == total;
        }
    }

    private static int racyNext(AtomicInteger counter) {
        counter.set(counter.get() + 1);
        return counter.get();
    }

    @Test
    void equalsNeedsNoHashCode() {
        verified(counter().operation("pay", counter -> List.of(new Receipt(counter.incrementAndGet()))));
        violated(counter().operation("pay", counter -> List.of(new Receipt(racyNext(counter)))));
    }

    record Totals(Map<TimeUnit, Integer> counts, Set<Class<?>> types) {}

    private static Totals totals(int count) {
        return new Totals(
                new ConcurrentHashMap<>(Map.of(TimeUnit.DAYS, count)), Set.of(String.class, Long.class, Byte.class));
    }

    @Test
    void enumsAndClassesCanBeKeysInsideAResult() {
        verified(counter().operation("count", counter -> totals(counter.incrementAndGet())));
        violated(counter().operation("count", counter -> totals(racyNext(counter))));
    }

    @Test
    void usingAMonitorWithoutOwningItIsAProgrammingError() {
        ObjectCheck<AtomicInteger> signalling =
                counter().operation("get", AtomicInteger::get).voidOperation("signal", AtomicInteger::notifyAll);
        violated(signalling, "IllegalMonitorStateException");
        verified(signalling.expecting(IllegalMonitorStateException.class));
        verified(
                Heddle.test(ReentrantLock::new)
                        .operation("tryLock", lock -> lock.tryLock())
                        .voidOperation("unlock", ReentrantLock::unlock)
                        .scenarios(20),
                "keeps an owner");
    }

    private static ObjectCheck<List<Integer>> unordered(Functions.Factory<List<Integer>> factory) {
        return Heddle.test(factory)
                .operation("add", list -> list.add(1))
                .correctness(Correctness.NONE)
                .scenarios(20);
    }

    @Test
    void withoutComparingResultsAnExceptionMustBeOneThatASequentialRunThrows() {
        Functions.Function0<List<Integer>> text = Object::toString;
        Functions.Function0<List<Integer>> first = list -> list.iterator().next();
        violated(
                unordered(() -> Collections.synchronizedList(new ArrayList<>(List.of(0))))
                        .operation("first", first),
                "ConcurrentModificationException",
                "no run of one call at a time");
        passed(unordered(() -> Collections.synchronizedList(new ArrayList<>(List.of(0))))
                .operation("first", first)
                .expecting(java.util.ConcurrentModificationException.class));
        passed(unordered(CopyOnWriteArrayList::new).operation("first", first).operation("text", text));
    }

    @Test
    void anExceptionThatTakesAFullObjectIsASequentialOne() {
        passed(Heddle.test(() -> new ArrayBlockingQueue<Integer>(3))
                .operation("add", Queue::add, ints())
                .operation("remove", queue -> queue.remove())
                .correctness(Correctness.NONE)
                .scenarios(30));
    }

    static final class UnwrittenLock {
        void lock() {
            throw new UnsupportedOperationException();
        }

        void unlock() {}
    }

    @Test
    void aLockThatNobodyEntersHasShownNoProperty() {
        Result result = violated(Heddle.lock(UnwrittenLock.class));
        assertThat(result.properties().values())
                .extracting(PropertyResult::verdict)
                .containsOnly(Verdict.UNDECIDED);
        HeddleAssertions.assertThat(result).hasViolation("exception");
    }
}
