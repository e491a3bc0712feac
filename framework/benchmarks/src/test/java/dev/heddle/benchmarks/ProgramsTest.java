package dev.heddle.benchmarks;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.Verdict;
import dev.heddle.benchmarks.programs.Program;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each program has the fault that it is meant to have, and its corrected variant runs. */
class ProgramsTest {
    @ParameterizedTest
    @EnumSource
    void isFaulty(Program program) {
        Result result = Heddle.explore(() -> program.run(true)).sample(50_000).run();
        assertEquals(Verdict.VIOLATED, result.verdict(), result.report());
        String message = result.violation().orElseThrow().message();
        assertTrue(message.contains("AssertionError") || message.contains("for ever"), result.report());
    }

    @ParameterizedTest
    @EnumSource
    void isCorrected(Program program) {
        Result result = Heddle.explore(() -> program.run(false)).sample(10).run();
        assertEquals(Verdict.PASSED, result.verdict(), result.report());
    }
}
