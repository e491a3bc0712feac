package dev.heddle.benchmarks;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.benchmarks.FrayResults.Figure;
import dev.heddle.benchmarks.FrayResults.Measure;
import dev.heddle.benchmarks.programs.Program;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FrayResultsTest {
    @TempDir
    Path folder;

    @Test
    void theBestIsTheSoonestToFindAndTheFastestToRun() throws IOException {
        Path file = folder.resolve("results");
        FrayResults written = new FrayResults(file);
        Figure low = new Figure(2, true);
        Figure high = new Figure(3, true);
        written.put(Measure.TIME, Program.ACCOUNT, Map.of("pos", new Figure(1, false), "pct", high, "surw", low));
        written.put(Measure.RATE, Program.ACCOUNT, Map.of("pos", low, "pct", high));

        FrayResults read = new FrayResults(file);
        assertEquals(Map.entry("surw", low), read.best(Measure.TIME, Program.ACCOUNT));
        assertEquals(Map.entry("pct", high), read.best(Measure.RATE, Program.ACCOUNT));
        read.put(Measure.TIME, Program.ACCOUNT, Map.of("random", high));
        assertEquals(Map.of("random", high), read.get(Measure.TIME, Program.ACCOUNT));
        assertThatThrownBy(() -> read.best(Measure.TIME, Program.FREE_LIST)).hasMessageContaining("--schedulers all");
    }

    @Test
    void anotherFileIsNotOverwritten() throws IOException {
        Path file = Files.writeString(folder.resolve("notes"), "text");
        assertThatThrownBy(() -> new FrayResults(file)).hasMessageContaining("does not hold Fray's results");
    }
}
