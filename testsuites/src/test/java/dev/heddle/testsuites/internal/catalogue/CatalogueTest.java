package dev.heddle.testsuites.internal.catalogue;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.Property;
import dev.heddle.testsuites.internal.catalogue.Trial.Comparison;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Runs the whole catalogue, once. With -Dsamples.update=true it rewrites the tables of the manual. */
class CatalogueTest {
    private static final Path MANUAL = Path.of("../docs/samples.md");
    private static final String START = "<!-- generated -->\n";
    private static final String END = "<!-- end of generated -->\n";
    private static final List<String> COLUMNS = List.of(
            "mutual-exclusion",
            "deadlock-freedom",
            "starvation-freedom",
            "fcfs",
            "bounded-waiting",
            "bounded-exit",
            "local-spinning",
            "race-freedom",
            "registers");

    @Test
    void everySampleIsAsExpectedAndAsTheManualSays() throws IOException {
        List<Trial> trials = Catalogue.run(Catalogue.all(), trial -> {});
        assertThat(trials).hasSameSizeAs(Catalogue.all());
        assertThat(trials)
                .allSatisfy(trial -> assertThat(trial.comparisons())
                        .as("%s (%s)%n%s", trial.sample().name(), trial.sample().setting(), trial.report())
                        .isNotEmpty()
                        .allMatch(Comparison::agrees));

        String manual = Files.readString(MANUAL).replace("\r\n", "\n");
        String current = manual.substring(0, manual.indexOf(START) + START.length())
                + tables(trials)
                + manual.substring(manual.indexOf(END));
        if (Boolean.getBoolean("samples.update")) {
            Files.writeString(MANUAL, current);
        } else {
            assertThat(manual).as("Rerun with -Dsamples.update=true").isEqualTo(current);
        }
    }

    @Test
    void everySampleForOtherStrategiesSaysWhatItExpects() {
        assertThat(Catalogue.objects())
                .allMatch(sample -> sample.expects(Property.LINEARIZABILITY).isPresent());
        assertThat(Catalogue.locks())
                .allMatch(sample -> sample.expects(Property.MUTUAL_EXCLUSION).isPresent());
    }

    private static String tables(List<Trial> trials) {
        Map<String, Map<String, String>> rows = new LinkedHashMap<>();
        for (Trial trial : trials) {
            Map<String, String> row = rows.computeIfAbsent(
                    "| `" + trial.sample().name() + "` | " + trial.sample().setting() + " | ",
                    key -> new LinkedHashMap<>());
            // The manual says once that every right sample holds under Java's model.
            trial.comparisons().stream()
                    .filter(comparison -> !comparison.about().equals("java-memory-model")
                            || trial.comparisons().size() == 1
                            || !comparison.found().equals("yes"))
                    .forEach(comparison -> row.put(comparison.about(), comparison.found()));
        }
        StringBuilder right =
                new StringBuilder("\n### Locks\n\n| Sample | Setting | ME | DF | SF | FCFS | Waiting | Bounded exit"
                        + " | Local spinning | Race-free | Registers |\n" + "|---".repeat(COLUMNS.size() + 2) + "|\n");
        StringBuilder broken = new StringBuilder(
                "\n### Other locks, and broken ones\n\n| Sample | Setting | Found |\n|---|---|---|\n");
        StringBuilder rest =
                new StringBuilder("\n### Invariants and objects\n\n| Sample | Setting | Found |\n|---|---|---|\n");
        rows.forEach((head, found) -> {
            if (found.containsKey("fcfs")) {
                right.append(head)
                        .append(COLUMNS.stream()
                                .map(column -> found.getOrDefault(column, ""))
                                .collect(Collectors.joining(" | ")))
                        .append(" |\n");
            } else {
                (found.containsKey("mutual-exclusion") ? broken : rest)
                        .append(head)
                        .append(found.entrySet().stream()
                                .map(entry -> entry.getKey() + ": " + entry.getValue())
                                .collect(Collectors.joining("; ")))
                        .append(" |\n");
            }
        });
        return right.append(broken).append(rest).append('\n').toString();
    }
}
