package dev.heddle;

import static dev.heddle.Correctness.LINEARIZABILITY;
import static dev.heddle.Correctness.REGULAR_REGISTER;
import static dev.heddle.Correctness.SAFE_REGISTER;
import static dev.heddle.Generators.ints;
import static dev.heddle.assertj.HeddleAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.history.Specs;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RegisterConditionsTest {
    /** Each write stores a series of values, which follows from the old value and the new. */
    record Flickering(AtomicInteger cell, String series) {
        Flickering(String series) {
            this(new AtomicInteger(), series);
        }

        int read() {
            return cell.get();
        }

        void write(int value) {
            int old = cell.get();
            for (int i = 0; i < series.length(); i++) {
                char which = series.charAt(i);
                cell.set(which == 'n' ? value : which == 'o' ? old : which - '0');
            }
        }
    }

    private static ObjectCheck<Flickering> register(String series) {
        return Heddle.test(() -> new Flickering(series))
                .operation("read", Flickering::read)
                .operation("write", Flickering::write, ints(0, 2))
                .role("writer", "write")
                .against(Specs.register(0));
    }

    private static String kinds(ObjectCheck<?> check) {
        return Stream.of(SAFE_REGISTER, REGULAR_REGISTER, LINEARIZABILITY)
                .map(condition -> check.correctness(condition).run())
                .map(result -> result.violation()
                        .map(Violation::kind)
                        .orElse(result.verdict().toString()))
                .collect(Collectors.joining(" "));
    }

    private static ObjectCheck<Flickering> small(String series) {
        return register(series).threads(2).calls(2).scenarios(30);
    }

    @Test
    void eachConditionIsWeakerThanTheNext() {
        assertThat(kinds(small("n"))).isEqualTo("verified verified verified");
        assertThat(kinds(small("non"))).isEqualTo("verified verified not-linearizable");
        assertThat(kinds(small("2n"))).isEqualTo("verified not-regular not-linearizable");
        assertThat(kinds(small("no"))).isEqualTo("not-safe not-regular not-linearizable");
    }

    @Test
    void aSafeReadStaysInTheRangeOfTheGenerator() {
        Result result = small("7n").correctness(SAFE_REGISTER).run();
        assertThat(result).hasViolation("not-safe");
        assertThat(result.violation().orElseThrow().message()).contains("returned 7", "range");
        assertThat(Heddle.test(() -> new Flickering("7n"))
                        .operation("read", Flickering::read)
                        .operation("write", Flickering::write, ints(0, 7))
                        .role("writer", "write")
                        .correctness(SAFE_REGISTER)
                        .scenarios(20)
                        .run())
                .hasVerdict(Verdict.VERIFIED);
    }

    @Test
    void aFailureSaysWhatTheReadCouldHaveGivenAndReplays() {
        ObjectCheck<Flickering> check = register("2n").correctness(REGULAR_REGISTER);
        Violation violation = check.run().violation().orElseThrow();
        assertThat(violation.message()).contains("returned 2", "give only 0");
        assertThat(check.replay(violation.replay()).run().report()).contains("This is the schedule");
    }

    @Test
    void anOperationThatReadsAndWritesIsRefused() {
        ObjectCheck<AtomicInteger> own = Heddle.test(() -> new AtomicInteger())
                .operation("getAndSet", (cell, value) -> cell.getAndSet(value), ints(1, 2))
                .correctness(REGULAR_REGISTER);
        for (ObjectCheck<AtomicInteger> check : List.of(own, own.against(Specs.register(0)))) {
            assertThatThrownBy(check::run)
                    .isInstanceOf(MisuseException.class)
                    .hasMessageContaining("check linearizability");
            assertThat(check.correctness(LINEARIZABILITY).scenarios(5).run()).holds();
        }
    }

    @Test
    void stressHonoursTheConditions() {
        assertThat(small("non")
                        .correctness(REGULAR_REGISTER)
                        .strategy(Strategy.STRESS)
                        .time(Duration.ofMillis(300))
                        .run())
                .holds();
        assertThat(small("no")
                        .correctness(SAFE_REGISTER)
                        .strategy(Strategy.STRESS)
                        .run())
                .hasViolation("not-safe");
    }
}
