package dev.heddle.testsuites.internal.catalogue;

import static dev.heddle.Property.BOUNDED_WAITING;
import static dev.heddle.Property.FCFS;
import static dev.heddle.Property.STARVATION_FREEDOM;
import static dev.heddle.assertj.HeddleAssertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The textbooks leave open how "while there is a k" is evaluated. These readings change no verdict. */
class ReorderedLocksTest {
    @Test
    void theFilterMayStayWithARival() {
        assertThat(Heddle.lock(ReorderedLocks.ResumingFilter::new)
                        .processes(3)
                        .doorway("doorway")
                        .run())
                .hasVerdict(Verdict.VERIFIED)
                .satisfiesProperty(STARVATION_FREEDOM)
                .violatesProperty(FCFS)
                .violatesProperty(BOUNDED_WAITING);
    }

    @ParameterizedTest
    @EnumSource
    void soMayLamportsLocks(ReorderedLocks.Lamport variant) {
        assertThat(Heddle.lock(n -> new ReorderedLocks.LamportLock(n, variant))
                        .processes(3)
                        .rounds(2)
                        .doorway("doorway")
                        .run())
                .hasVerdict(Verdict.VERIFIED)
                .satisfiesProperty(STARVATION_FREEDOM)
                .satisfiesProperty(FCFS)
                .hasBoundedWaiting(2);
    }
}
