package dev.heddle.testsuites;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.objects.broken.ReadWriteConsensus;
import dev.heddle.objects.consensus.CompareAndSwapConsensus;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

/** The suites are static and not named as tests, so that this build runs them only here. */
class ConsensusSuiteTest {
    static class CompareAndSwap extends ConsensusSuite {
        @Override
        protected Object create(int processes) {
            return new CompareAndSwapConsensus<Integer>(processes);
        }

        @Override
        protected int processes() {
            return 3;
        }
    }

    static class ReadWrite extends ConsensusSuite {
        @Override
        protected Object create(int processes) {
            return new ReadWriteConsensus<Integer>(processes);
        }
    }

    /** All agree, on the id of the winner. */
    static class Election extends ConsensusSuite {
        private final AtomicInteger winner = new AtomicInteger(-1);

        @Override
        protected Object create(int processes) {
            return new Election();
        }

        int decide(int process, int value) {
            winner.compareAndSet(-1, process);
            return winner.get();
        }
    }

    static class Locked extends ConsensusSuite {
        private Boolean decision;

        @Override
        protected Object create(int processes) {
            return new Locked();
        }

        synchronized boolean propose(boolean value) {
            decision = decision == null ? value : decision;
            return decision;
        }
    }

    /** A later process learns only what the one before it proposed, which is the decision if there are just two. */
    static class Swap extends ConsensusSuite {
        private final AtomicReference<String> last = new AtomicReference<>();

        @Override
        protected Object create(int processes) {
            return new Swap();
        }

        String decide(String value) {
            String before = last.getAndSet(value);
            return before == null ? value : before;
        }
    }

    static class SwapForThree extends Swap {
        @Override
        protected int processes() {
            return 3;
        }
    }

    /** Takes 0 for "undecided". */
    static class ZeroIsNothing extends ConsensusSuite {
        private final AtomicInteger decision = new AtomicInteger();

        @Override
        protected Object create(int processes) {
            return new ZeroIsNothing();
        }

        @Override
        protected int values() {
            return 2;
        }

        int decide(int value) {
            decision.compareAndSet(0, value);
            return decision.get();
        }
    }

    @Test
    void aRightProtocolPassesEveryTest() {
        assertThat(Verdicts.of(CompareAndSwap.class).passed).hasSize(8);
        assertThat(Verdicts.of(Swap.class).passed).hasSize(8);
    }

    @Test
    void decisionsThatDifferRefuteAgreementAndNotValidity() {
        for (Class<?> suite : List.of(ReadWrite.class, SwapForThree.class, ZeroIsNothing.class)) {
            Verdicts verdicts = Verdicts.of(suite);
            assertThat(verdicts.failed.get("hasAgreement")).contains("agreement is violated");
            assertThat(verdicts.failed.get("hasValidity")).contains("validity was not checked");
            assertThat(verdicts.passed).isEmpty();
        }
    }

    @Test
    void aDecisionThatNobodyProposedRefutesValidityAndNotAgreement() {
        Verdicts verdicts = Verdicts.of(Election.class);
        assertThat(verdicts.failed.get("hasValidity")).contains("validity is violated");
        assertThat(verdicts.failed.get("hasAgreement")).contains("agreement was not checked");
    }

    @Test
    void aProtocolOnALockFailsOnlyWaitFreedom() {
        Verdicts verdicts = Verdicts.of(Locked.class);
        assertThat(verdicts.passed).contains("hasAgreement", "hasValidity");
        assertThat(verdicts.failed).containsOnlyKeys("isWaitFree");
    }
}
