package dev.heddle.properties;

import static dev.heddle.Property.LOCK_FREEDOM;
import static dev.heddle.Property.STARVATION_FREEDOM;
import static dev.heddle.assertj.HeddleAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.Verdict;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

/** The other tests of this package show that the assertions pass when they should. */
class ResultAssertTest {
    private final Result fair =
            Heddle.lock(Locks.Peterson::new).doorway("doorway").run();
    private final Result unfair = Heddle.lock(Locks.TestAndSet::new).run();
    private final Result undecided = Heddle.lock(Locks.TestAndSet::new)
            .rounds(3)
            .require(STARVATION_FREEDOM)
            .run();

    @Test
    void aWrongVerdictFails() {
        fails(() -> assertThat(undecided).holds(), "verified or passed", "undecided");
        fails(() -> assertThat(fair).hasVerdict(Verdict.PASSED), "passed", "verified");
        fails(() -> assertThat(fair).hasViolation("deadlock"), "deadlock", "none");
        fails(() -> assertThat((Result) null).holds(), "null");
    }

    @Test
    void aViolatedPropertyFailsWithItsCounterexample() {
        fails(() -> assertThat(unfair).satisfiesProperty(STARVATION_FREEDOM), "starvation-freedom", "never enters");
        fails(() -> assertThat(fair).violatesProperty(STARVATION_FREEDOM), "violated", "verified");
        fails(() -> assertThat(unfair).starvesOnly(0), "[0]", "[0, 1]");
    }

    @Test
    void whatWasNotDecidedIsNeitherSatisfiedNorViolated() {
        fails(() -> assertThat(undecided).satisfiesProperty(STARVATION_FREEDOM), "undecided");
        fails(() -> assertThat(undecided).violatesProperty(STARVATION_FREEDOM), "undecided");
        fails(() -> assertThat(unfair).hasBoundedWaiting(1), "not checked", "doorway");
        fails(() -> assertThat(unfair).violatesProperty(LOCK_FREEDOM), "not checked");
    }

    @Test
    void numbersMustBeExact() {
        fails(() -> assertThat(fair).hasBoundedWaiting(2), "least waiting bound");
        fails(() -> assertThat(fair).hasBoundedWaiting(0), "least waiting bound");
        fails(() -> assertThat(fair).usesRegisters(2), "registers");
        fails(() -> assertThat(fair).hasMostSteps("lock", 3), "not measured");
    }

    private static void fails(ThrowingCallable assertion, String... words) {
        assertThatThrownBy(assertion).isInstanceOf(AssertionError.class).hasMessageContainingAll(words);
    }
}
