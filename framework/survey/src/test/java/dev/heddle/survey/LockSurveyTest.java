package dev.heddle.survey;

import static dev.heddle.Property.ABORTABILITY;
import static dev.heddle.Property.CONCURRENT_READING;
import static dev.heddle.Property.READER_STARVATION_FREEDOM;
import static dev.heddle.Property.REENTRANCY;
import static dev.heddle.Property.WRITER_STARVATION_FREEDOM;
import static dev.heddle.assertj.HeddleAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.LockCheck;
import dev.heddle.Result;
import dev.heddle.Verdict;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import org.junit.jupiter.api.Test;

/** The JDK's locks, checked as locks. */
class LockSurveyTest {
    /** Too few for the inside of a lock that loops for ever, which is then trusted at once. */
    private static final int FEW_STATES = 30_000;

    @Test
    void theInsideOfAReadWriteLockIsVerifiedForOneRound() {
        Result result = Heddle.lock(() -> new ReentrantReadWriteLock())
                .processes(2)
                .rounds(1)
                .run();
        assertThat(result)
                .hasVerdict(Verdict.VERIFIED)
                .satisfiesProperty(CONCURRENT_READING)
                .satisfiesProperty(ABORTABILITY);
        assertThat(result.report())
                .containsIgnoringWhitespaces("readLock().lockInterruptibly()")
                .doesNotContain("trusting");
    }

    @Test
    void onlyAFairReadWriteLockStarvesNeitherSide() {
        assertThat(threeForEver(true))
                .hasVerdict(Verdict.PASSED)
                .satisfiesProperty(READER_STARVATION_FREEDOM)
                .satisfiesProperty(WRITER_STARVATION_FREEDOM);
        assertThat(threeForEver(false))
                .hasVerdict(Verdict.PASSED)
                .violatesProperty(READER_STARVATION_FREEDOM)
                .violatesProperty(WRITER_STARVATION_FREEDOM);
    }

    private static Result threeForEver(boolean fair) {
        return Heddle.lock(() -> new ReentrantReadWriteLock(fair))
                .blockingOnly()
                .maxStates(FEW_STATES)
                .run();
    }

    @Test
    void aReadWriteLockIsReentrantAndAStampedLockIsNot() {
        assertThat(reentrancyOf(Heddle.lock(() -> new ReentrantReadWriteLock(true))))
                .hasVerdict(Verdict.VERIFIED);
        assertThat(reentrancyOf(Heddle.lock(StampedLock::new)))
                .hasViolation("not-reentrant")
                .satisfiesProperty(CONCURRENT_READING);
    }

    private static Result reentrancyOf(LockCheck<?> check) {
        return check.processes(2).rounds(1).blockingOnly().require(REENTRANCY).run();
    }
}
