package dev.heddle.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Check;
import dev.heddle.CheckFailedError;
import dev.heddle.Heddle;
import dev.heddle.MisuseException;
import dev.heddle.ObjectCheck;
import dev.heddle.Strategy;
import dev.heddle.Verdict;
import dev.heddle.compatibility.tokens.ReplayReport;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import subjects.CasCounter;
import subjects.FileUser;
import subjects.RacyCounter;

/** Each released system property has its effect. That of {@code heddle.progress} needs a process, and is with the flags. */
@Isolated
class SystemPropertiesIT {
    private final ObjectCheck<RacyCounter> broken = Heddle.test(RacyCounter.class);
    private final ObjectCheck<CasCounter> right = Heddle.test(CasCounter.class);
    private final List<String> changed = new ArrayList<>();

    @AfterEach
    void clear() {
        changed.forEach(System::clearProperty);
    }

    private void set(String property, Object value) {
        changed.add(property);
        System.setProperty(property, value.toString());
    }

    private static String tokenOf(Check<?> test) {
        return test.run().violation().orElseThrow().replay();
    }

    @Test
    void scenariosOverridesTheTest() {
        set("heddle.scenarios", 3);
        assertThat(right.scenarios(5).run().scenarios()).isEqualTo(3);
    }

    @Test
    void timeCapsTheTest() {
        set("heddle.time", "200ms");
        assertThat(right.threads(6).calls(9).time(Duration.ofMinutes(1)).run().duration())
                .isBetween(Duration.ofMillis(100), Duration.ofSeconds(20));
    }

    @Test
    void maxStatesCutsTheSearch() {
        ObjectCheck<CasCounter> test = right.threads(3).calls(2).scenarios(1);
        long whole = test.run().states();
        long cut = test.maxStates(5).run().states();
        set("heddle.maxStates", 5);
        assertThat(test.run().states()).isEqualTo(cut).isNotEqualTo(whole);
    }

    @Test
    void seedOverridesTheTest() {
        String seeded = tokenOf(broken.seed(7));
        assertThat(tokenOf(broken.seed(8))).isNotEqualTo(seeded);
        set("heddle.seed", 7);
        assertThat(tokenOf(broken.seed(8))).isEqualTo(seeded);
    }

    @Test
    void strategyOverridesTheTest() {
        ObjectCheck<FileUser> failsOnlyOnRealThreads =
                Heddle.test(FileUser.class).strategy(Strategy.MODEL);
        assertThat(failsOnlyOnRealThreads.run().verdict()).isEqualTo(Verdict.UNDECIDED);
        set("heddle.strategy", "stress");
        assertThat(failsOnlyOnRealThreads.run().verdict()).isEqualTo(Verdict.VIOLATED);
    }

    @Test
    void workersLeavesTheResultAlone() {
        String token = tokenOf(broken.workers(1));
        set("heddle.workers", 3);
        assertThat(tokenOf(broken)).isEqualTo(token);
    }

    @Test
    void replayAppliesOnlyToItsOwnSubject() {
        set("heddle.replay", tokenOf(broken));
        assertThat(ReplayReport.read(broken.run().report())
                        .get("isTheNamedSchedule")
                        .asBoolean())
                .isTrue();
        assertThat(right.scenarios(3).run().scenarios()).isEqualTo(3);
    }

    @Test
    void reportsNamesTheFolderOfPagesOrNone(@TempDir Path folder) {
        set("heddle.reports", folder);
        assertThatThrownBy(broken::verify).isInstanceOf(CheckFailedError.class).hasMessageContaining(".html");
        assertThat(folder).isDirectoryContaining("glob:**.html");
        set("heddle.reports", "none");
        assertThatThrownBy(broken::verify).isInstanceOf(CheckFailedError.class).hasMessageNotContaining(".html");
    }

    @Test
    void sourcesComeBeforeTheUsualFolders(@TempDir Path sources, @TempDir Path pages) throws IOException {
        Path file = Files.createDirectory(sources.resolve("subjects")).resolve("RacyCounter.java");
        Files.writeString(file, "fromTheNamedFolder\n".repeat(50));
        set("heddle.sources", sources);
        set("heddle.reports", pages);
        assertThatThrownBy(broken::verify).isInstanceOf(CheckFailedError.class);
        try (Stream<Path> written = Files.list(pages)) {
            assertThat(Files.readString(written.findFirst().orElseThrow())).contains("fromTheNamedFolder");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"scenarios", "time", "maxStates", "seed", "strategy", "workers", "replay", "progress"})
    void aBadValueIsRefusedAndAnEmptyOneIsUnset(String name) {
        set("heddle." + name, "nonsense");
        assertThatThrownBy(broken::run).isInstanceOf(MisuseException.class);
        set("heddle." + name, "");
        assertThat(broken.run().verdict()).isEqualTo(Verdict.VIOLATED);
    }
}
