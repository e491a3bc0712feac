package dev.heddle.differential;

import static dev.heddle.Generators.ints;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Correctness;
import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.internal.result.Counterexample;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The search of all scenarios at once fails exactly if one of them, enumerated alone, does. */
class AllScenariosAgainstBruteForceTest {
    private static final int PROGRAMS = Integer.getInteger("programs", 30);

    /** For two threads and up to three calls, each thread's calls as indexes among them. */
    private static final int[][][] SHAPES = {{{0}, {1}}, {{0, 1}, {2}}};

    private static boolean anyFails(Instruction[][] scripts) {
        for (int[][] shape : SHAPES) {
            int calls = shape[0].length + shape[1].length;
            for (int choice = 0; choice < 1 << calls; choice++) {
                Instruction[][] chosen = new Instruction[calls][];
                for (int call = 0; call < calls; call++) {
                    chosen[call] = scripts[choice >> call & 1];
                }
                BruteForce truth = new BruteForce(chosen, shape);
                if (truth.deadlocks || truth.violated.contains(Correctness.LINEARIZABILITY)) {
                    return true;
                }
            }
        }
        return false;
    }

    @Test
    void itMissesNoSmallScenarioAndInventsNone() {
        Set<Boolean> seen = new HashSet<>();
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Instruction[][] scripts = Instruction.scripts(new Random(seed * 0x9E3779B97F4A7C15L), 2, 2, false);
            // The one written scenario cannot fail, and none is generated.
            Result result = Heddle.test(() -> new ScriptedObject(scripts))
                    .operation("run", ScriptedObject::run, ints(0, 1))
                    .threads(2)
                    .scenario(new Scenario().thread(Call.of("run", 0)))
                    .exhaustive()
                    .maxStates(3_000)
                    .run();
            boolean fails = anyFails(scripts);
            seen.add(fails);
            Counterexample found = ReportedResult.findingsOf(result).counterexample();
            if (found == null) {
                assertThat(fails).as("seed " + seed + ": " + result.report()).isFalse();
                assertThat(result.verdict().holds()).as(result.report()).isTrue();
            } else if (!fails) {
                assertThat(found.calls())
                        .as("seed " + seed + ": " + result.report())
                        .hasSizeGreaterThan(3);
            }
        }
        assertThat(seen).hasSize(2);
    }
}
