package dev.heddle.differential;

import static dev.heddle.Generators.ints;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Correctness;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Property;
import dev.heddle.Reduced;
import dev.heddle.Result;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import dev.heddle.history.Call;
import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.Reductions;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The partial-order reduction of large programs keeps every outcome, deadlock, livelock and race of small ones. */
class CartesianVectorsTest {
    private static final int PROGRAMS = Integer.getInteger("programs", 40);

    private static <T> Set<Object> outcomes(ObjectCheck<T> check) {
        Collector collector = new Collector(new HashSet<>());
        Result result = Reduced.withoutWeakSearch(check).against(collector).run();
        assertThat(result.verdict()).as(result.report()).isNotEqualTo(Verdict.UNDECIDED);
        return result.violation().isPresent() ? Set.of(result.violation().get().kind()) : collector.seen();
    }

    @Test
    void againstBruteForce() {
        long plainStates = 0;
        long reducedStates = 0;
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Program program = Program.of(seed, false);
            BruteForce truth = program.truth();
            Result plain = program.check(Reductions.ALL).run();
            Result reduced = Reduced.inVectors(program.check(Reductions.ALL)).run();
            assertThat(reduced.verdict())
                    .as("seed " + seed)
                    .isEqualTo(
                            truth.deadlocks || truth.violated.contains(Correctness.LINEARIZABILITY)
                                    ? Verdict.VIOLATED
                                    : Verdict.VERIFIED);
            if (reduced.verdict().holds()) {
                assertThat(reduced.properties().get(Property.RACE_FREEDOM).verdict())
                        .as("races of seed " + seed)
                        .isEqualTo(plain.properties().get(Property.RACE_FREEDOM).verdict());
                plainStates += plain.states();
                reducedStates += reduced.states();
            }
            assertThat(outcomes(Reduced.inVectors(kept(program))))
                    .as("seed " + seed)
                    .isEqualTo(truth.deadlocks ? Set.of("deadlock") : truth.outcomes);
        }
        assertThat(reducedStates).isPositive().isNotEqualTo(plainStates);
    }

    private static ObjectCheck<ScriptedObject> kept(Program program) {
        return program.blank(Reductions.ALL)
                .operation("run", ScriptedObject::runAndKeep, ints())
                .operation("outcome", ScriptedObject::outcome)
                .scenario(program.scenario().after(Call.of("outcome")));
    }

    /** Each thread runs two long scripts in one call, so that vectors have room to grow. */
    @Test
    void inLongCallsThatMaySpin() {
        Set<Object> seen = new HashSet<>();
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Instruction[][] scripts = Instruction.scripts(new Random(seed * 0x9E3779B97F4A7C15L), 4, 3, seed % 3 == 0);
            ObjectCheck<ScriptedObject> check = Heddle.test(() -> new ScriptedObject(scripts))
                    .voidOperation(
                            "run",
                            (object, first) -> {
                                object.runAndKeep(first);
                                object.runAndKeep(first + 1);
                            },
                            ints())
                    .operation("outcome", ScriptedObject::outcome)
                    .scenario(new Scenario()
                            .thread(Call.of("run", 0))
                            .thread(Call.of("run", 2))
                            .after(Call.of("outcome")));
            Set<Object> truth = outcomes(check);
            assertThat(outcomes(Reduced.inVectors(check)))
                    .as("seed " + seed + ": " + Arrays.deepToString(scripts))
                    .isEqualTo(truth);
            seen.addAll(truth);
        }
        assertThat(seen).contains("livelock").hasSizeGreaterThan(PROGRAMS);
    }

    @Test
    void whenThreadsBlockAndWakeEachOther() {
        Set<Object> seen = new HashSet<>();
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Synchronising.Step[][] scripts = Synchronising.scripts(seed);
            ObjectCheck<Synchronising> check = Heddle.test(() -> new Synchronising(scripts))
                    .operation("run", Synchronising::run)
                    .scenario(new Scenario().thread(Call.of("run")));
            Set<Object> truth = outcomes(Reduced.by(Reductions.ALL.with(Reduction.CARTESIAN_STEPS, false), check));
            assertThat(outcomes(Reduced.inVectors(check)))
                    .as("seed " + seed + ": " + Arrays.deepToString(scripts))
                    .isEqualTo(truth);
            seen.addAll(truth);
        }
        assertThat(seen).contains("deadlock").hasSizeGreaterThan(PROGRAMS);
    }
}
