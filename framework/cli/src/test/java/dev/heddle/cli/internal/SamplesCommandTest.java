package dev.heddle.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.LockCheck;
import dev.heddle.testsuites.internal.catalogue.Catalogue;
import dev.heddle.testsuites.internal.catalogue.CheckSample;
import dev.heddle.testsuites.internal.catalogue.Claim;
import dev.heddle.testsuites.internal.catalogue.Sample;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamplesCommandTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Console console = new Console(
            new PrintStream(out, true, StandardCharsets.UTF_8), new PrintStream(err, true, StandardCharsets.UTF_8));

    @Test
    void aRefutedSampleAgreesAndShowsItsCounterexample() {
        assertThat(Main.run(List.of("samples", "swapped-peterson"), console)).isZero();
        assertThat(printed())
                .containsPattern("mutual-exclusion +no +no")
                .contains("are in the critical section together", "2 of 2 findings are as expected");
    }

    @Test
    void printsOneJsonObjectAndWritesAPage(@TempDir Path folder) {
        Path page = folder.resolve("samples.html");
        assertThat(Main.run(List.of("samples", "peterson", "--json", "--html", page.toString()), console))
                .isZero();
        assertThat(printed())
                .startsWith("{\"verdict\": \"verified\"")
                .contains("\"bounded-waiting\": {\"expected\": \"1\", \"found\": \"1\"}")
                .hasLineCount(1);
        assertThat(page).content().contains("peterson (n = 2)");
    }

    @Test
    void aDifferenceIsMarkedAndFails() {
        CheckSample<LockCheck<?>> right = Catalogue.locks().get(0);
        Sample wrong = new CheckSample<>(
                right.name(),
                right.setting(),
                right.recipe(),
                List.of(new Claim(
                        "verdict", "violated", result -> result.verdict().toString())));
        int exit = SamplesCommand.run(List.of(wrong), new Arguments(new SamplesCommand(), List.of()), console);
        assertThat(exit).isEqualTo(ExitCode.VIOLATED);
        assertThat(printed()).containsPattern("violated +verified +DIFFERS").contains("1 of 2 findings");
    }

    @Test
    void anUnknownNameListsTheKnownOnes() {
        assertThat(Main.run(List.of("samples", "petersen"), console)).isEqualTo(ExitCode.MISUSE);
        assertThat(err.toString(StandardCharsets.UTF_8)).contains("no sample \"petersen\"", "peterson");
        assertThat(Main.run(List.of("samples", "mcs", "ticket"), console)).isEqualTo(ExitCode.MISUSE);
    }

    @Test
    void aRunThatIsStoppedIsUndecided() {
        Thread caller = Thread.currentThread();
        Sample endless = new CheckSample<LockCheck<?>>(
                "endless",
                "",
                () -> {
                    caller.interrupt();
                    while (!Thread.currentThread().isInterrupted()) {
                        LockSupport.park();
                    }
                    return Catalogue.locks().get(0).check();
                },
                List.of());
        int exit = SamplesCommand.run(List.of(endless), new Arguments(new SamplesCommand(), List.of()), console);
        assertThat(Thread.interrupted()).isTrue();
        assertThat(exit).isEqualTo(ExitCode.UNDECIDED);
        assertThat(printed()).contains("Stopped after 0 of 1 samples");
    }

    private String printed() {
        return out.toString(StandardCharsets.UTF_8);
    }
}
