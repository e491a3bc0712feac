package dev.heddle.differential;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.BlockCheck;
import dev.heddle.Heddle;
import dev.heddle.Reduced;
import dev.heddle.Verdict;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** In a block, vectors also fall asleep. Each result that brute force finds must still be reached. */
class VectorsOfBlocksTest {
    private static final int PROGRAMS = Integer.getInteger("programs", 12);

    /** A block that fails if three threads of scripts end in a given outcome. */
    private static BlockCheck refuting(Instruction[][] scripts, int[][] threads, String outcome) {
        return Reduced.inVectors(Heddle.explore(() -> {
            ScriptedObject object = new ScriptedObject(scripts);
            List<Thread> started = new ArrayList<>();
            for (int[] own : threads) {
                started.add(new Thread(() -> {
                    for (int script : own) {
                        object.runAndKeep(script);
                    }
                }));
                started.get(started.size() - 1).start();
            }
            for (Thread thread : started) {
                thread.join();
            }
            if (Arrays.deepToString(object.outcome().toArray()).equals(outcome)) {
                throw new IllegalStateException("reached");
            }
        }));
    }

    @Test
    void everyOutcomeIsReached() {
        int outcomes = 0;
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Program program = Program.of(4 * seed + 2 + seed % 2, false);
            BruteForce truth = program.truth();
            int[][] threads = program.threads().toArray(new int[0][]);
            assertThat(refuting(program.scripts(), threads, "none").run().verdict())
                    .as("seed " + seed)
                    .isEqualTo(truth.deadlocks ? Verdict.VIOLATED : Verdict.VERIFIED);
            for (Object outcome : truth.deadlocks ? Set.of() : truth.outcomes) {
                assertThat(refuting(program.scripts(), threads, outcome.toString())
                                .run()
                                .report())
                        .as("seed " + seed + ": " + outcome)
                        .contains("reached");
                outcomes++;
            }
        }
        assertThat(outcomes).isGreaterThan(2 * PROGRAMS);
    }
}
