package dev.heddle.compatibility.commands;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Check;
import dev.heddle.Heddle;
import dev.heddle.compatibility.Release;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import subjects.CheckThenSetLock;
import subjects.RacyCounter;

/** The flags whose effect shows only beside another run of the same build. */
@Execution(ExecutionMode.CONCURRENT)
class FlagEffectsIT {
    private final Workspace workspace;

    FlagEffectsIT(@TempDir Path folder) throws IOException {
        workspace = new Workspace(Release.all().get(0), folder);
    }

    @Test
    void theSeedOfCheckIsTheLibrarys() throws Exception {
        assertSeeded("check subjects.RacyCounter", Heddle.test(RacyCounter.class));
    }

    @Test
    void theSeedOfLockIsTheLibrarys() throws Exception {
        assertSeeded("lock subjects.CheckThenSetLock", Heddle.lock(CheckThenSetLock.class));
    }

    private void assertSeeded(String command, Check<?> test) throws Exception {
        assertThat(workspace
                        .run(command + " --seed 7 --json")
                        .json()
                        .at("/violation/replay")
                        .asText())
                .isEqualTo(test.seed(7).run().violation().orElseThrow().replay())
                .isNotEqualTo(test.run().violation().orElseThrow().replay());
    }

    @Test
    void exploringLockInternalsReachesMoreStates() throws Exception {
        String command = "check subjects.LockedCounter --threads 2 --calls 1 --scenarios 1 --json";
        long trusting = workspace.run(command).json().get("states").asLong();
        assertThat(workspace
                        .run(command + " --explore-lock-internals")
                        .json()
                        .get("states")
                        .asLong())
                .isGreaterThan(trusting);
    }

    @ParameterizedTest
    @CsvSource({"terminal, true", "none, false"})
    void theProgressPropertyChoosesWhatStandardErrorGets(String style, boolean shown) throws Exception {
        Workspace.Output output = workspace.run("-Dheddle.progress=" + style
                + " check subjects.CasCounter --threads 6 --calls 9 --workers 1 --time 2s");
        assertThat(output.err().contains("\r")).as(output.err()).isEqualTo(shown);
    }
}
