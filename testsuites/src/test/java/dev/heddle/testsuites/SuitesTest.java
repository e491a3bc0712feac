package dev.heddle.testsuites;

import static dev.heddle.Property.FCFS;
import static dev.heddle.Property.LOCK_FREEDOM;
import static dev.heddle.Property.STARVATION_FREEDOM;
import static dev.heddle.Property.WAIT_FREEDOM;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Correctness;
import dev.heddle.LockCheck;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.objects.broken.ImpatientMcsLock;
import dev.heddle.objects.broken.OneCollectSnapshot;
import dev.heddle.objects.broken.SwappedPetersonLock;
import dev.heddle.objects.broken.UnsharedReadWriteLock;
import dev.heddle.objects.collections.LoadLinkedStack;
import dev.heddle.objects.constructions.SafeMrswRegister;
import dev.heddle.objects.locks.BakeryLock;
import dev.heddle.objects.locks.ReaderPreferringLock;
import dev.heddle.objects.locks.TestAndSetLock;
import dev.heddle.objects.registers.BoundedMultiWriterRegister;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.locks.ReentrantLock;
import org.junit.jupiter.api.Test;

/** Runs suites as users' builds do. They are static and not named as tests, so that this build runs them only here. */
class SuitesTest {
    private static final int SCENARIOS = 25;

    static class Bakery extends LockSuite {
        @Override
        protected BakeryLock create(int processes) {
            return new BakeryLock(processes);
        }

        @Override
        protected LockCheck<Object> configure(LockCheck<Object> check) {
            return check.doorway("doorway");
        }

        @Override
        protected Set<Property> claims() {
            return Set.of(STARVATION_FREEDOM, FCFS);
        }
    }

    static class TestAndSet extends LockSuite {
        @Override
        protected Object create(int processes) {
            return new TestAndSetLock(processes);
        }
    }

    static class Boastful extends TestAndSet {
        @Override
        protected Set<Property> claims() {
            return Set.of(STARVATION_FREEDOM, FCFS);
        }
    }

    static class Misclaimed extends TestAndSet {
        @Override
        protected Set<Property> claims() {
            return Set.of(WAIT_FREEDOM);
        }
    }

    static class Swapped extends LockSuite {
        @Override
        protected Object create(int processes) {
            return new SwappedPetersonLock();
        }
    }

    static class Impatient extends LockSuite {
        @Override
        protected Object create(int processes) {
            return new ImpatientMcsLock(processes);
        }
    }

    static class NestedTestAndSet extends TestAndSet {
        @Override
        protected Set<Property> claims() {
            return Set.of(Property.REENTRANCY);
        }
    }

    static class Nested extends NestedTestAndSet {
        @Override
        protected Object create(int processes) {
            return new ReentrantLock();
        }

        @Override
        protected LockCheck<Object> configure(LockCheck<Object> check) {
            return check.blockingOnly().rounds(1);
        }
    }

    static class PrefersReaders extends ReadWriteLockSuite {
        @Override
        protected Object create(int processes) {
            return new ReaderPreferringLock(processes);
        }
    }

    static class Unshared extends ReadWriteLockSuite {
        @Override
        protected Object create(int processes) {
            return new UnsharedReadWriteLock(processes);
        }
    }

    static class TreiberStack extends StackSuite {
        @Override
        protected LoadLinkedStack<Integer> create() {
            return new LoadLinkedStack<>();
        }

        @Override
        protected Set<Property> claims() {
            return Set.of(LOCK_FREEDOM);
        }

        @Override
        protected ObjectCheck<Object> configure(ObjectCheck<Object> check) {
            return check.scenarios(SCENARIOS);
        }
    }

    static class BoundedQueue extends QueueSuite {
        @Override
        protected Object create() {
            return new ArrayBlockingQueue<Integer>(capacity());
        }

        @Override
        protected int capacity() {
            return 1;
        }

        @Override
        protected Set<Property> claims() {
            return Set.of(LOCK_FREEDOM);
        }

        @Override
        protected ObjectCheck<Object> configure(ObjectCheck<Object> check) {
            return check.scenarios(SCENARIOS);
        }
    }

    static class OneWriter extends RegisterSuite {
        @Override
        protected Object create() {
            return new BoundedMultiWriterRegister(2);
        }

        @Override
        protected int capacity() {
            return 2;
        }

        @Override
        protected boolean hasOneWriter() {
            return true;
        }

        @Override
        protected ObjectCheck<Object> configure(ObjectCheck<Object> check) {
            return check.scenarios(SCENARIOS);
        }
    }

    static class Safe extends OneWriter {
        @Override
        protected Object create() {
            return new SafeMrswRegister(2, capacity());
        }

        @Override
        protected Correctness correctness() {
            return Correctness.SAFE_REGISTER;
        }

        @Override
        protected ObjectCheck<Object> configure(ObjectCheck<Object> check) {
            return check.scenarios(8);
        }
    }

    static class NotRegular extends Safe {
        @Override
        protected Correctness correctness() {
            return Correctness.REGULAR_REGISTER;
        }

        @Override
        protected ObjectCheck<Object> configure(ObjectCheck<Object> check) {
            return check;
        }
    }

    static class OneCollect extends SnapshotSuite {
        @Override
        protected Object create(int processes) {
            return new OneCollectSnapshot<>(processes, 0);
        }

        @Override
        protected ObjectCheck<Object> configure(ObjectCheck<Object> check) {
            return check.scenario(new Scenario()
                    .thread(Call.of("update", 0, 1))
                    .thread(Call.of("update", 1, 2))
                    .thread(Call.of("scan")));
        }
    }

    static class PlainSet extends SetSuite {
        @Override
        protected Object create() {
            return new HashSet<Integer>();
        }
    }

    static class PlainMap extends MapSuite {
        @Override
        protected Object create() {
            return new HashMap<Integer, Integer>();
        }
    }

    @Test
    void aFairLockPassesEveryTestThatAppliesToIt() {
        Verdicts verdicts = Verdicts.of(Bakery.class);
        assertThat(verdicts.passed).hasSize(10);
        assertThat(verdicts.skipped).containsOnlyKeys("isAbortable", "isReentrant");
    }

    @Test
    void reentrancyIsCheckedOnceItIsClaimed() {
        assertThat(Verdicts.of(Nested.class).passed).contains("isReentrant");
        assertThat(Verdicts.of(NestedTestAndSet.class).failed).containsOnlyKeys("isReentrant");
    }

    @Test
    void aReadWriteLockMustShareAndMayStarveASide() {
        Verdicts modest = Verdicts.of(PrefersReaders.class);
        assertThat(modest.failed).isEmpty();
        assertThat(modest.passed).contains("hasMutualExclusion", "letsReadersShare", "starvesNoReader");
        assertThat(modest.skipped).containsKey("starvesNoWriter");
        assertThat(Verdicts.of(Unshared.class).failed).containsOnlyKeys("letsReadersShare");
    }

    @Test
    void whatALockLacksIsSkippedUnlessItIsClaimed() {
        Verdicts modest = Verdicts.of(TestAndSet.class);
        assertThat(modest.failed).isEmpty();
        assertThat(modest.skipped)
                .containsOnlyKeys(
                        "isStarvationFree",
                        "isFirstComeFirstServed",
                        "hasBoundedWaiting",
                        "isAbortable",
                        "isReentrant");
        Verdicts boastful = Verdicts.of(Boastful.class);
        assertThat(boastful.failed).containsOnlyKeys("isStarvationFree", "isFirstComeFirstServed");
        assertThat(boastful.failed.get("isStarvationFree")).contains("never enters");
        assertThat(boastful.failed.get("isFirstComeFirstServed")).contains("needs a doorway");
    }

    @Test
    void aClaimThatNoTestChecksIsRefused() {
        assertThat(Verdicts.of(Misclaimed.class).failed.get("hasMutualExclusion"))
                .contains("no test of wait-freedom");
    }

    @Test
    void aBrokenLockFailsTheTestsOfWhatItLoses() {
        assertThat(Verdicts.of(Swapped.class).failed).containsOnlyKeys("hasMutualExclusion");
        assertThat(Verdicts.of(Impatient.class).failed)
                .containsOnlyKeys("isDeadlockFree", "throwsNothingAndKeepsItsInvariants");
    }

    @Test
    void aLockFreeStackIsNotCalledWaitFree() {
        Verdicts verdicts = Verdicts.of(TreiberStack.class);
        assertThat(verdicts.passed)
                .containsOnly(
                        "isLinearizable",
                        "isRaceFree",
                        "isObstructionFree",
                        "isLockFree",
                        "holdsUnderJavasMemoryModel");
        assertThat(verdicts.skipped).containsOnlyKeys("isWaitFree");
    }

    @Test
    void aLockedQueueFailsOnlyItsClaimToBeLockFree() {
        Verdicts verdicts = Verdicts.of(BoundedQueue.class);
        assertThat(verdicts.passed).contains("isLinearizable");
        assertThat(verdicts.failed).containsOnlyKeys("isLockFree");
    }

    @Test
    void aRegisterPassesEveryTest() {
        assertThat(Verdicts.of(OneWriter.class).passed).hasSize(7);
    }

    @Test
    void aRegisterIsHeldToTheConditionThatItNames() {
        Verdicts safe = Verdicts.of(Safe.class);
        assertThat(safe.failed).isEmpty();
        assertThat(safe.passed).contains("meetsItsCondition", "isWaitFree");
        assertThat(safe.skipped).containsOnlyKeys("isLinearizable");
        assertThat(Verdicts.of(NotRegular.class).failed.get("meetsItsCondition"))
                .contains("Not a regular register");
    }

    @Test
    void anObjectThatIsNotLinearizablePassesNothing() {
        for (Class<?> suite : List.of(OneCollect.class, PlainSet.class, PlainMap.class)) {
            Verdicts verdicts = Verdicts.of(suite);
            assertThat(verdicts.failed).containsOnlyKeys("isLinearizable");
            assertThat(verdicts.passed).isEmpty();
        }
    }
}
