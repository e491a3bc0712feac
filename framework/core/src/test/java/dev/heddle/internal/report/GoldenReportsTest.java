package dev.heddle.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.report.text.TextReport;
import dev.heddle.internal.result.FailureKind;
import dev.heddle.internal.result.Findings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares each kind of report with its file. {@code -Dgolden.update=true} rewrites the files. */
class GoldenReportsTest {
    @ParameterizedTest
    @EnumSource
    void failureReadsAsItsFile(Example example) throws IOException {
        Findings findings = example.run();
        assertThat(findings.counterexample().failure().kind()).isEqualTo(example.kind);
        compare(example.fileName(), TextReport.of(findings));
    }

    @Test
    void everyKindHasAFile() {
        // A hang has a test of its own, and no check reports a broken rule.
        Set<FailureKind> kinds = EnumSet.of(FailureKind.HANG, FailureKind.RULE);
        for (Example example : Example.values()) {
            kinds.add(example.kind);
        }
        assertThat(kinds).containsExactlyInAnyOrder(FailureKind.values());
    }

    @Test
    void hangOnRealThreadsShowsEachStack() throws IOException {
        compare("hang", TextReport.of(Recorded.hang()));
    }

    @Test
    void greenResultStatesItsBoundsAndGaps() throws IOException {
        compare("green", Example.NOT_WAIT_FREE.bare().run().report());
    }

    @Test
    void greenResultWarnsOfARace() throws IOException {
        compare("green-with-race", Example.DATA_RACE.bare().run().report());
    }

    @Test
    void greenLockNamesWhatItLacks() throws IOException {
        compare("green-lock", Example.STARVATION.bare().run().report());
    }

    /** A better reduction changes the count of states, and ReplayTest holds the tokens. */
    private static void compare(String name, String report) throws IOException {
        assertThat(report.lines()).allSatisfy(line -> assertThat(line).matches("\\t?[ -~]{0,120}"));
        String stable = report.replaceAll("[\\d,]+(\\sstates?)\\b", "N$1").replaceAll("h1-[\\w-]+", "TOKEN");
        Path file = Path.of("src/test/resources/golden", name + ".txt");
        if (Boolean.getBoolean("golden.update")) {
            Files.createDirectories(file.getParent());
            Files.writeString(file, stable);
        }
        assertThat(stable).isEqualToNormalizingNewlines(Files.readString(file));
    }
}
