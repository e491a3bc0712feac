package dev.heddle.grader.internal.compile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A JVM with a fixed locale and an empty environment, so that what it does is the same everywhere. */
public final class PlainJvm {
    private PlainJvm() {}

    /** Its errors go where its output does. */
    public static ProcessBuilder in(Path folder, List<String> arguments) {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Dfile.encoding=UTF-8",
                "-Duser.language=en",
                "-Duser.country=US",
                "-Duser.timezone=UTC"));
        words.addAll(arguments);
        ProcessBuilder builder = new ProcessBuilder(words);
        builder.environment().keySet().removeIf(name -> !name.equalsIgnoreCase("SystemRoot"));
        builder.environment().put("LC_ALL", "C.UTF-8");
        return builder.directory(folder.toFile()).redirectErrorStream(true);
    }
}
