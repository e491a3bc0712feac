package dev.heddle.memory;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Memory;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The outcomes of small programs on the machine, against what is known of Java's memory model. */
class LitmusTest {
    private static final int PROGRAMS = Integer.getInteger("programs", 12);

    @ParameterizedTest
    @CsvSource(
            delimiter = '#',
            value = {
                "W x 1 opq; W y 1 opq | R y opq; R x opq # 10/11 # true",
                "W x 1 pln; W y 1 rel | R y acq; R x pln # 10/11 # false",
                "W x 1 pln; W y 1 rel | R y opq; R x pln # 10/11 # true",
                "W x 1 pln; F rel; W y 1 opq | R y opq; F acq; R x pln # 10/11 # false",
                "W x 1 rel; R y acq | W y 1 rel; R x acq # 00/11 # true",
                "W x 1 vol; R y vol | W y 1 vol; R x vol # 00/11 # false",
                "W x 1 opq; F full; R y opq | W y 1 opq; F full; R x opq # 00/11 # false",
                "W x 1 pln | R x pln; R x pln # 10/1 # true",
                "W x 1 opq | R x opq; R x opq # 10/1 # false",
                "W x 1 rel; W y 2 rel | W y 1 rel; W x 2 rel # /11 # true",
                "W x 1 vol; W y 2 vol | W y 1 vol; W x 2 vol # /11 # false",
                "W x 1 rel | W y 1 rel | R x acq; R y acq | R y acq; R x acq # 1010/11 # true",
                "W x 1 pln; W y 1 rel | A y 1 acq | R y acq; R x pln # 120/12 # false",
                "A x 1 acq | A x 1 rel # 00/1 # false"
            })
    void theClassicShapes(String program, String outcome, boolean isAllowed) {
        assertThat(Litmus.outcomes(program, Memory.JAVA).contains(outcome)).isEqualTo(isAllowed);
    }

    /** Takes the modes of writes and of reads, and what to put between two accesses. */
    private static String program(int seed, String write, String read, String between) {
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        List<String> threads = new ArrayList<>();
        for (int count = 2 + seed % 3 / 2, value = 1; count > 0; count--) {
            List<String> accesses = new ArrayList<>();
            int first = random.nextInt(2);
            for (int i = 0; i < 2; i++) {
                char variable = "xy".charAt(random.nextInt(5) == 0 ? first : (first + i) % 2);
                accesses.add(
                        random.nextBoolean()
                                ? "W " + variable + " " + value++ + " " + write
                                : "R " + variable + " " + read);
            }
            threads.add(String.join(between, accesses));
        }
        return String.join(" | ", threads);
    }

    @Test
    void strongerModesAllowLessAndTheStrongestAreSequentiallyConsistent() {
        int weaker = 0;
        for (int seed = 0; seed < PROGRAMS; seed++) {
            Set<String> sequential = Litmus.outcomes(program(seed, "pln", "pln", "; "), Memory.SEQUENTIAL);
            Set<String> plain = Litmus.outcomes(program(seed, "pln", "pln", "; "), Memory.JAVA);
            Set<String> released = Litmus.outcomes(program(seed, "rel", "acq", "; "), Memory.JAVA);
            String label = program(seed, "pln", "pln", "; ");
            assertThat(plain).as(label).containsAll(released);
            assertThat(released).as(label).containsAll(sequential);
            assertThat(Litmus.outcomes(program(seed, "vol", "vol", "; "), Memory.JAVA))
                    .as(label)
                    .isEqualTo(sequential);
            assertThat(Litmus.outcomes(program(seed, "opq", "opq", "; F full; "), Memory.JAVA))
                    .as(label)
                    .isEqualTo(sequential);
            weaker += plain.size() - sequential.size();
        }
        assertThat(weaker).isPositive();
    }
}
