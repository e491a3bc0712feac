package dev.heddle.compatibility.commands;

import com.fasterxml.jackson.databind.JsonNode;
import dev.heddle.compatibility.Json;
import dev.heddle.compatibility.Release;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A folder with a copy of a release's inputs and the subjects' classes, in which heddle.jar runs as a process. */
final class Workspace {
    private static final int MOST_SECONDS = 180;

    record Output(int exitCode, String out, String err) {
        JsonNode json() throws IOException {
            return Json.parse(out);
        }
    }

    private final Path folder;

    Workspace(Release release, Path folder) throws IOException {
        this.folder = folder;
        copy(release.file("inputs"), folder);
        copy(Path.of("target/test-classes/subjects"), folder.resolve("subjects"));
    }

    Path file(String name) {
        return folder.resolve(name);
    }

    /** The words that start with {@code -D} go to the JVM. */
    Output run(String commandLine) throws IOException, InterruptedException {
        List<String> words = List.of(commandLine.split(" +"));
        // These runs are too short for the optimising compiler to pay.
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-Djava.io.tmpdir=" + folder.toAbsolutePath()));
        words.stream().filter(word -> word.startsWith("-D")).forEach(command::add);
        command.addAll(List.of(
                "-jar",
                Path.of(System.getProperty("compatibility.jar"))
                        .toAbsolutePath()
                        .toString()));
        words.stream().filter(word -> !word.startsWith("-D")).forEach(command::add);
        Path out = file("stdout");
        Path err = file("stderr");
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        // The grader takes a student's identity from a CI runner's variables.
        builder.environment().keySet().retainAll(Set.of("PATH", "SystemRoot"));
        Process process = builder.start();
        try {
            if (!process.waitFor(MOST_SECONDS, TimeUnit.SECONDS)) {
                throw new AssertionError(commandLine + " did not end in " + MOST_SECONDS + " seconds");
            }
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
        return new Output(process.exitValue(), withoutFolder(out), withoutFolder(err));
    }

    /** So that a record does not tell where it was made. */
    private String withoutFolder(Path output) throws IOException {
        return Files.readString(output).replace(folder.toAbsolutePath().toString(), ".");
    }

    static void copy(Path from, Path to) throws IOException {
        try (Stream<Path> files = Files.walk(from)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = to.resolve(from.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
    }
}
