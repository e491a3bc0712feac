package dev.heddle.internal.report.progress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.internal.model.search.WorkCounter;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class ProgressMeterTest {
    /** What a check prints that finds a thousand states, and starts a scenario, every tenth of a second. */
    private static String printed(ProgressMeter.Style style, int tenths) {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        AtomicLong millis = new AtomicLong();
        try (ProgressMeter meter = new ProgressMeter(style, new PrintStream(err, true, UTF_8), millis::get)) {
            for (int i = 0; i < tenths; i++) {
                meter.scenario();
                millis.addAndGet(100);
                meter.states(1000);
            }
        }
        return err.toString(UTF_8);
    }

    @Test
    void aShortCheckPrintsNothing() {
        assertThat(printed(ProgressMeter.Style.TERMINAL, 9)).isEmpty();
        assertThat(printed(ProgressMeter.Style.PLAIN, 299)).isEmpty();
        assertThat(printed(ProgressMeter.Style.NONE, 1000)).isEmpty();
    }

    @Test
    void aTerminalGetsOneLineThatIsErasedAtTheEnd() {
        assertThat(printed(ProgressMeter.Style.TERMINAL, 20))
                .containsPattern("2 s: 20 scenarios, 20,000 states \\(10,000 a second\\), \\d+ of \\d+ MB")
                .doesNotContain("\n")
                .endsWith("\r\u001b[K");
    }

    @Test
    void aLogGetsAPlainLineEveryHalfMinute() {
        assertThat(printed(ProgressMeter.Style.PLAIN, 700).lines())
                .hasSize(2)
                .allSatisfy(line -> assertThat(line).matches("heddle: [36]0 s: [ -~]+"));
    }

    @Test
    void aSearchReportsItsStatesAsItGoes() {
        try (ProgressMeter meter = ProgressMeter.start(ProgressMeter.Style.NONE)) {
            WorkCounter effort = new WorkCounter(() -> false);
            for (int i = 0; i < 512; i++) {
                effort.state();
                effort.step();
            }
            assertThat(meter.states()).isEqualTo(512);
        }
    }
}
