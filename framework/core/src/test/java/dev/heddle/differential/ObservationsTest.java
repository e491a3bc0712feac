package dev.heddle.differential;

import static dev.heddle.Generators.ints;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Reduced;
import dev.heddle.Result;
import dev.heddle.Scenario;
import dev.heddle.Verdict;
import dev.heddle.history.Call;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.vm.internal.Reduction;
import dev.heddle.vm.internal.Reductions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** The reductions hide nothing that a program could see through a result, a permit, an interrupt or a time-out. */
class ObservationsTest {
    private static final int PROGRAMS = Integer.getInteger("programs", 30);
    private static final int MOST_STATES = 15_000;

    /** With the reads of the scripts as steps too, the inside of a lock has too many states for a quick test. */
    private static final Reductions PLAIN = Reductions.NONE.with(Reduction.CONSTANTS, true);

    /** Every result that the check can give, or else the kind of its violation. It is empty for a program that is too large. */
    private static Set<Object> outcomes(Reductions reductions, ObjectCheck<?> check) {
        Collector collector = new Collector(new HashSet<>());
        Result result = Reduced.by(reductions, check.against(collector))
                .maxStates(MOST_STATES)
                .run();
        assertThat(result.verdict()).as(result.report()).isNotEqualTo(Verdict.UNDECIDED);
        if (result.violation().isPresent()) {
            return Set.of(result.violation().get().kind());
        }
        return ReportedResult.findingsOf(result).gaps().stream().anyMatch(gap -> gap.contains("states"))
                ? Set.of()
                : collector.seen();
    }

    @Test
    void whenThreadsBlockAndWakeEachOther() {
        Set<Object> seen = new HashSet<>();
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Synchronising.Step[][] scripts = Synchronising.scripts(seed);
            ObjectCheck<Synchronising> check = Heddle.test(() -> new Synchronising(scripts))
                    .operation("run", Synchronising::run)
                    .scenario(new Scenario().thread(Call.of("run")));
            Set<Object> truth = outcomes(PLAIN, check);
            if (truth.isEmpty()) {
                continue;
            }
            assertThat(outcomes(Reductions.ALL, check))
                    .as("seed " + seed + ": " + Arrays.deepToString(scripts))
                    .isEqualTo(truth);
            seen.addAll(truth);
        }
        assertThat(seen).contains("deadlock").hasSizeGreaterThan(PROGRAMS);
    }

    /** Hands out its own list, which scripts replace and fill, with the monitor or without. */
    static final class Publisher {
        private volatile List<Integer> items = new ArrayList<>(List.of(0, 0));

        List<Integer> run(int script) {
            if (script % 2 == 0) {
                return edit(script / 2);
            }
            synchronized (this) {
                return edit(script / 2);
            }
        }

        private List<Integer> edit(int script) {
            if (script % 2 == 1) {
                items = new ArrayList<>(List.of(0, 0));
            }
            List<Integer> own = items;
            for (int i = 0; i < script / 2; i++) {
                own.set(i, script);
            }
            return own;
        }
    }

    @Test
    void whenAResultIsStillBeingWritten() {
        Set<Object> seen = new HashSet<>();
        Random random = new Random(1);
        for (int i = 0; i < PROGRAMS; i++) {
            Scenario scenario =
                    new Scenario().thread(Call.of("run", random.nextInt(12))).thread(Call.of("run", random.nextInt(4)));
            ObjectCheck<Publisher> check = Heddle.test(Publisher::new)
                    .operation("run", Publisher::run, ints())
                    .scenario(scenario);
            Set<Object> truth = outcomes(Reductions.NONE, check);
            assertThat(outcomes(Reductions.ALL, check)).as("program " + i).isEqualTo(truth);
            seen.addAll(truth);
        }
        assertThat(seen).as("a list that is half filled").contains(List.of(5, 0));
    }
}
