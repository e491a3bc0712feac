package dev.heddle.testsuites;

import static dev.heddle.Generators.ints;
import static dev.heddle.Generators.threadIndex;
import static dev.heddle.assertj.HeddleAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Correctness;
import dev.heddle.Functions;
import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import dev.heddle.history.Call;
import dev.heddle.objects.constructions.RegularMrswRegister;
import dev.heddle.objects.registers.RegularRegister;
import dev.heddle.objects.registers.SafeRegister;
import dev.heddle.testsuites.internal.contracts.Candidate;
import dev.heddle.testsuites.internal.contracts.Contract;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The safe and regular registers of the objects library, as the model checker sees them. */
class WeakRegistersTest {
    @Test
    void theUnaryRegisterIsRegular() {
        Result result = Heddle.test(() -> new RegularMrswRegister(2, 3))
                .operation("read", RegularMrswRegister::read, threadIndex())
                .operation("write", RegularMrswRegister::write, ints(0, 2))
                .role("writer", "write")
                .correctness(Correctness.REGULAR_REGISTER)
                .scenarios(20)
                .verify();
        assertThat(result).hasVerdict(Verdict.VERIFIED);
    }

    private static Result readingBesideAWrite(int size, int forbidden) {
        return Heddle.test(() -> new SafeRegister(size))
                .operation("finds", register -> register.read() == forbidden)
                .voidOperation("write", register -> register.write(0))
                .scenario(new Scenario().thread(Call.of("write")).thread(Call.of("finds")))
                .run();
    }

    @Test
    void aSafeReadIsGivenEveryValueOfAWideRangeAndNoOther() {
        for (int value = 1; value < 19; value++) {
            assertThat(readingBesideAWrite(19, value)).hasViolation("not-linearizable");
        }
        assertThat(readingBesideAWrite(19, 19)).hasVerdict(Verdict.VERIFIED);
    }

    @Test
    void aSecondWriterIsCaught() {
        for (Functions.Factory<?> factory :
                List.<Functions.Factory<?>>of(() -> new SafeRegister(3), () -> new RegularRegister<>(0))) {
            Result result = Contract.REGISTER
                    .object(Candidate.of(factory).withCapacity(3))
                    .correctness(Correctness.SAFE_REGISTER)
                    .run();
            assertThat(result).hasViolation("not-safe");
            assertThat(result.violation().orElseThrow().message()).contains("threw IllegalStateException");
        }
    }
}
