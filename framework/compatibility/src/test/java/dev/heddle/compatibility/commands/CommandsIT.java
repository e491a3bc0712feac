package dev.heddle.compatibility.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.compatibility.Json;
import dev.heddle.compatibility.Release;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Execution(ExecutionMode.CONCURRENT)
class CommandsIT {
    @TestFactory
    List<DynamicTest> everyCommandDoesWhatItDidInTheRelease(@TempDir Path folder) throws IOException {
        List<DynamicTest> tests = new ArrayList<>();
        for (Release release : Release.all()) {
            for (Command command : Command.allOf(release)) {
                tests.add(dynamicTest(
                        release + " " + command.name(),
                        () -> compare(
                                command, new Workspace(release, folder.resolve(release + "-" + command.name())))));
            }
        }
        return tests;
    }

    private static void compare(Command command, Workspace workspace) throws IOException, InterruptedException {
        JsonNode released = Json.read(command.recordFile());
        JsonNode current = Observation.of(command, workspace);
        List<String> changes = new ArrayList<>(JsonChanges.breaking(released, current));
        changes.addAll(JsonChanges.brokenPins(command.pins(), released, current));
        assertThat(changes)
                .as("changes since %s in: %s", command.release(), command.line())
                .isEmpty();
    }

    @ParameterizedTest
    @MethodSource("dev.heddle.compatibility.Release#all")
    void everyFlagInTheHelpIsUsedByACommand(Release release) throws IOException {
        List<Command> commands = Command.allOf(release);
        for (String verb : List.of("check", "lock", "history", "samples", "grade")) {
            List<String> used = commands.stream()
                    .map(command -> List.of(command.line().split(" +")))
                    .filter(words -> words.contains(verb))
                    .flatMap(List::stream)
                    .toList();
            assertThat(Json.read(release.file("outputs/" + verb + "-help.json"))
                            .get("flags")
                            .fieldNames())
                    .toIterable()
                    .isNotEmpty()
                    .isSubsetOf(used);
        }
    }
}
