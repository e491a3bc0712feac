package dev.heddle.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Follows the pages that teach as a reader would: it pastes each file, runs each command, and compares the output shown. */
class GuideTest {
    private static final Path ROOT = Path.of("../..");
    private static final Pattern BLOCK = Pattern.compile("(?s)```(\\w+)\\n(.*?)```");
    private static final Pattern PROPERTY = Pattern.compile("-D([\\w.]+)=(\\S+)");

    @ParameterizedTest
    @CsvSource({"docs/guide.md, 6", "docs/recipes.md, 7", "README.md, 1"})
    void aPageCanBeFollowedByPasting(String page, int commands, @TempDir Path folder) throws Exception {
        PastedProject project = new PastedProject(folder);
        List<MatchResult> blocks =
                BLOCK.matcher(Files.readString(ROOT.resolve(page))).results().toList();
        int ran = 0;
        for (int at = 0; at < blocks.size(); at++) {
            String text = blocks.get(at).group(2);
            if (text.startsWith("// src/")) {
                project.paste(text.substring("// ".length(), text.indexOf('\n')), text);
            } else if (text.startsWith("mvn test -Dtest=")) {
                boolean showsOutput =
                        at + 1 < blocks.size() && blocks.get(at + 1).group(1).equals("text");
                run(project, text, showsOutput ? blocks.get(at + 1).group(2) : "");
                ran++;
            }
        }
        assertThat(ran).isEqualTo(commands);
    }

    private static void run(PastedProject project, String command, String shown) throws Exception {
        Map<String, String> properties = new HashMap<>();
        PROPERTY.matcher(command).results().forEach(found -> properties.put(found.group(1), found.group(2)));
        PastedProject.Outcome outcome = project.test(properties.remove("test"), properties);
        if (Boolean.getBoolean("guide.print")) {
            System.out.println("$ " + command + outcome.output());
            return;
        }
        boolean fails = shown.contains(": violated.");
        assertThat(List.of(outcome.succeeded(), outcome.failed()))
                .as(command + outcome.output())
                .isEqualTo(fails ? List.of(0L, 1L) : List.of(1L, 0L));
        int from = 0;
        String output = comparable(outcome.output());
        for (String passage : shown.split("(?m)^\\.\\.\\.$", -1)) {
            assertThat(output.substring(from)).as(command + outcome.output()).contains(comparable(passage));
            from = output.indexOf(comparable(passage), from);
        }
    }

    /** Counts of states and scenarios, tokens and the widths of columns may differ between JDKs. */
    private static String comparable(String report) {
        return report.replaceAll("h\\d-[\\w-]+", "TOKEN")
                .replaceAll("[\\s-]+", " ")
                .replaceAll("[\\d,]+ (state|scenario|run)", "N $1")
                .strip();
    }

    @Test
    void theGuidesBuildFileIsThatOfAnExampleWhichTheBuildRuns() throws IOException {
        assertThat(Files.readString(ROOT.resolve("docs/guide.md")))
                .contains(Files.readString(ROOT.resolve("examples/first-test/pom.xml")));
    }
}
