package dev.heddle.differential;

import static dev.heddle.Generators.ints;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Correctness;
import dev.heddle.Property;
import dev.heddle.Reduced;
import dev.heddle.Result;
import dev.heddle.Verdict;
import dev.heddle.history.Call;
import dev.heddle.vm.internal.Reductions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class SearchAgainstBruteForceTest {
    private static final int PROGRAMS = Integer.getInteger("programs", 60);
    private static final List<Correctness> WEAKER =
            List.of(Correctness.SEQUENTIAL_CONSISTENCY, Correctness.QUIESCENT_CONSISTENCY, Correctness.SERIALIZABILITY);

    @Test
    void givesTheSameVerdictsAndOutcomesUnderEveryReduction() {
        Map<String, Integer> kinds = new TreeMap<>();
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Program program = Program.of(seed, false);
            BruteForce truth = program.truth();
            Set<String> faults = new HashSet<>();
            if (truth.deadlocks) {
                faults.add("deadlock");
            }
            if (truth.violated.contains(Correctness.LINEARIZABILITY)) {
                faults.add("not-linearizable");
            }
            kinds.merge(faults.toString(), 1, Integer::sum);
            Set<Verdict> races = new HashSet<>();
            for (Reductions reductions : program.choices()) {
                String label = "seed " + seed + " with " + reductions + ": " + Arrays.deepToString(program.scripts());
                Result result = program.check(reductions).run();
                assertThat(result.verdict())
                        .as(label)
                        .isEqualTo(faults.isEmpty() ? Verdict.VERIFIED : Verdict.VIOLATED);
                if (faults.isEmpty()) {
                    races.add(result.properties().get(Property.RACE_FREEDOM).verdict());
                } else {
                    assertThat(faults)
                            .as(label)
                            .contains(result.violation().orElseThrow().kind());
                }
                if (!truth.deadlocks) {
                    assertThat(outcomes(program, reductions)).as(label).isEqualTo(truth.outcomes);
                }
            }
            assertThat(races).as("races of seed " + seed).hasSizeLessThan(2);
        }
        assertThat(kinds).containsKeys("[]", "[not-linearizable]", "[deadlock]");
    }

    @Test
    void givesTheSameVerdictsUnderTheWeakerConditions() {
        Set<String> seen = new HashSet<>();
        for (int seed = 0; seed < 2 * PROGRAMS; seed++) {
            Program program = Program.of(seed, false);
            BruteForce truth = program.truth();
            for (Correctness condition : truth.deadlocks ? List.<Correctness>of() : WEAKER) {
                Verdict verdict = program.check(Reductions.ALL)
                        .correctness(condition)
                        .run()
                        .verdict();
                assertThat(verdict)
                        .as("seed " + seed + " under " + condition)
                        .isEqualTo(truth.violated.contains(condition) ? Verdict.VIOLATED : Verdict.VERIFIED);
                seen.add(condition + " " + verdict);
            }
        }
        assertThat(seen).hasSize(2 * WEAKER.size());
    }

    private static Set<Object> outcomes(Program program, Reductions reductions) {
        Collector collector = new Collector(new HashSet<>());
        Reduced.withoutWeakSearch(program.blank(reductions))
                .operation("run", ScriptedObject::runAndKeep, ints())
                .operation("outcome", ScriptedObject::outcome)
                .against(collector)
                .scenario(program.scenario().after(Call.of("outcome")))
                .verify();
        return collector.seen();
    }

    @Test
    void reductionsChangeNoVerdictOnSpinningOrOnProgress() {
        Set<String> kinds = new HashSet<>();
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Program program = Program.of(seed, true);
            List<String> verdicts = new ArrayList<>();
            for (Reductions reductions : program.choices()) {
                Result safety = program.check(reductions).run();
                Result progress = safety.verdict().holds()
                                && program.choices().contains(Reductions.NONE)
                                && (reductions.equals(Reductions.NONE) || reductions.equals(Reductions.ALL))
                        ? program.check(reductions)
                                .require(Property.LOCK_FREEDOM)
                                .run()
                        : null;
                kinds.add(kindOf(safety));
                verdicts.add(safety.verdict().toString());
                if (progress != null) {
                    kinds.add(kindOf(progress));
                    verdicts.add("progress " + kindOf(progress));
                }
            }
            assertThat(new HashSet<>(verdicts))
                    .as("seed " + seed)
                    .hasSize(verdicts.contains("verified") && program.choices().contains(Reductions.NONE) ? 2 : 1);
        }
        assertThat(kinds).contains("verified", "livelock", "not-obstruction-free");
    }

    private static String kindOf(Result result) {
        return result.violation()
                .map(violation -> violation.kind())
                .orElse(result.verdict().toString());
    }
}
