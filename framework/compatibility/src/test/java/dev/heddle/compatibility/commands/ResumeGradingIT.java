package dev.heddle.compatibility.commands;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.heddle.compatibility.Json;
import dev.heddle.compatibility.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@Execution(ExecutionMode.CONCURRENT)
class ResumeGradingIT {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("dev.heddle.compatibility.Release#all")
    void aGradeOfTheReleaseIsKept(Release release) throws Exception {
        assumeTrue(
                Files.readString(release.file(CommandRecord.GRADING_JDK))
                        .strip()
                        .equals(String.valueOf(Runtime.version().feature())),
                "A grade is kept only on the major version of the JDK that made it");
        JsonNode stored = Json.read(release.file(CommandRecord.GRADE_FILE));
        JsonNode resumed = workspaceWithGrade(release)
                .run(CommandRecord.GRADE_TO_RESUME)
                .json()
                .at("/submissions/0");
        // Grading again would take another time.
        for (String key : List.of("name", "verdict", "score", "max", "millis")) {
            assertThat(resumed.path(key)).as(key).isEqualTo(stored.required(key));
        }
        for (String key : List.of("id", "status", "summary")) {
            assertThat(resumed.findValuesAsText(key)).isNotEmpty().isEqualTo(stored.findValuesAsText(key));
        }
    }

    @ParameterizedTest
    @MethodSource("dev.heddle.compatibility.Release#all")
    void regradingReplacesIt(Release release) throws Exception {
        Workspace workspace = workspaceWithGrade(release);
        ObjectNode stored = (ObjectNode) Json.read(workspace.file(CommandRecord.GRADE_FILE));
        stored.withArrayProperty("notes").add("From the earlier run");
        Json.write(stored, workspace.file(CommandRecord.GRADE_FILE));
        JsonNode regraded = workspace
                .run(CommandRecord.GRADE_TO_RESUME + " --regrade")
                .json()
                .at("/submissions/0");
        assertThat(regraded.path("score")).isEqualTo(stored.required("score"));
        assertThat(regraded.required("notes").toString()).doesNotContain("From the earlier run");
    }

    private Workspace workspaceWithGrade(Release release) throws IOException {
        Workspace workspace = new Workspace(release, folder);
        Workspace.copy(release.file("grades"), workspace.file("grades"));
        return workspace;
    }
}
