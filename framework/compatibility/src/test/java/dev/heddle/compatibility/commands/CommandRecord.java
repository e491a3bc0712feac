package dev.heddle.compatibility.commands;

import dev.heddle.compatibility.Json;
import dev.heddle.compatibility.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Records what a release's heddle.jar does and writes. */
public final class CommandRecord {
    static final String GRADE_TO_RESUME =
            "grade course-kit/lock/assignment.yml course-kit/lock/submissions/unfair --json";
    static final String GRADE_FILE = "grades/unfair/grade.json";
    static final String GRADING_JDK = "grades/jdk.txt";

    private CommandRecord() {}

    public static void write(Release release) throws IOException, InterruptedException {
        ReleasedHistory.history().write(release.file(ReleasedHistory.FILE));
        for (Command command : Command.allOf(release)) {
            Json.write(Observation.of(command, workspace(release)), command.recordFile());
        }
        Workspace workspace = workspace(release);
        workspace.run(GRADE_TO_RESUME);
        Files.createDirectories(release.file(GRADE_FILE).getParent());
        Files.write(release.file(GRADE_FILE), Files.readAllBytes(workspace.file(GRADE_FILE)));
        Files.writeString(release.file(GRADING_JDK), Runtime.version().feature() + "\n");
    }

    private static Workspace workspace(Release release) throws IOException {
        return new Workspace(release, Files.createTempDirectory(Path.of("target"), "recording"));
    }
}
