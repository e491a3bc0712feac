package dev.heddle.testsuites;

import static dev.heddle.Generators.distinctInts;
import static dev.heddle.Generators.threadIndex;
import static dev.heddle.Property.BOUNDED_WAITING;
import static dev.heddle.Property.LOCK_FREEDOM;
import static dev.heddle.Property.MUTUAL_EXCLUSION;
import static dev.heddle.Property.STARVATION_FREEDOM;
import static dev.heddle.assertj.HeddleAssertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.LockCheck;
import dev.heddle.ObjectCheck;
import dev.heddle.Processes.Section;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.objects.collections.LoadLinkedStack;
import dev.heddle.objects.locks.McsLock;
import dev.heddle.objects.locks.PetersonLock;
import dev.heddle.objects.snapshots.EmbeddedScanSnapshot;
import java.util.Set;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;

/** The code that docs/properties.md shows. */
class ManualTest {
    @Test
    void aLock() {
        Result result = Heddle.lock(PetersonLock::new).doorway("doorway").run();
        assertThat(result).satisfiesProperty(STARVATION_FREEDOM).hasBoundedWaiting(1);
    }

    @Test
    void anInvariant() {
        Result result = Heddle.lock(PetersonLock::new)
                .always(
                        "one at most is past the lock",
                        (lock, processes) ->
                                processes.countIn(Section.ADMITTED) + processes.countIn(Section.CRITICAL) <= 1)
                .verify();
        assertThat(result).satisfiesProperty(MUTUAL_EXCLUSION);
    }

    @Test
    void aStepBound() {
        Result result = Heddle.test(() -> new EmbeddedScanSnapshot<>(2, 0))
                .operation("update", EmbeddedScanSnapshot<Integer>::update, threadIndex(), distinctInts())
                .operation("scan", EmbeddedScanSnapshot::scan)
                .scenarios(10)
                .stepBound(7)
                .verify();
        assertThat(result).hasMostSteps("scan", 6);
    }

    @Nested
    class MyStackTest extends StackSuite {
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
            return check.scenarios(20);
        }
    }

    @Nested
    class MyLockTest extends LockSuite {
        @Override
        protected McsLock create(int processes) {
            return new McsLock(processes);
        }

        @Override
        protected Set<Property> claims() {
            return Set.of(STARVATION_FREEDOM, BOUNDED_WAITING);
        }

        @Override
        protected LockCheck<Object> configure(LockCheck<Object> check) {
            return check.processes(3).doorway("doorway");
        }
    }
}
