package dev.heddle.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One whole process, timed from outside. Both tools end their output with a JSON object. */
record Run(double seconds, String output) {
    private static final Path HEDDLE = Path.of("framework/cli/target/heddle.jar");
    private static final String CLASS_PATH = System.getProperty("java.class.path");
    private static final int HEDDLE_CAP = 600;

    /** The median of some runs of a command of Heddle's. */
    static Run heddle(int times, String heap, String command, Class<?> subject, String flags)
            throws IOException, InterruptedException {
        if (!Files.exists(HEDDLE)) {
            throw new IOException(HEDDLE + " is missing. Build it, and run the benchmarks from the project's root");
        }
        List<String> words = new ArrayList<>(
                List.of("-Xmx" + heap, "-jar", HEDDLE.toString(), command, subject.getName(), "--json"));
        words.addAll(List.of("--class-path", CLASS_PATH));
        words.addAll(flags.isEmpty() ? List.of() : List.of(flags.split(" ", -1)));
        List<Run> runs = new ArrayList<>();
        while (runs.size() < times) {
            runs.add(java(words, HEDDLE_CAP));
        }
        runs.sort(Comparator.comparingDouble(Run::seconds));
        return runs.get(times / 2);
    }

    static Run lincheck(Class<?> subject, LincheckMain.Setting setting, int capSeconds)
            throws IOException, InterruptedException {
        return java(
                List.of("-cp", CLASS_PATH, LincheckMain.class.getName(), subject.getName(), setting.name()),
                capSeconds);
    }

    private static Run java(List<String> arguments, int capSeconds) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        command.addAll(arguments);
        File output = File.createTempFile("heddle-benchmark", ".txt");
        try {
            long start = System.nanoTime();
            Process process = new ProcessBuilder(command)
                    .redirectOutput(output)
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
            if (!process.waitFor(capSeconds, TimeUnit.SECONDS)) {
                process.destroyForcibly().waitFor();
                return new Run(capSeconds, "{\"verdict\": \"nothing found\"}");
            }
            return new Run((System.nanoTime() - start) / 1e9, Files.readString(output.toPath()));
        } finally {
            Files.delete(output.toPath());
        }
    }

    /** The first value of a key in the output. */
    String field(String key) {
        Matcher value = Pattern.compile("\"" + key + "\": \"?([^\",}]*)").matcher(output);
        if (!value.find()) {
            throw new IllegalStateException("No " + key + " in " + output);
        }
        return value.group(1);
    }

    long number(String key) {
        return Long.parseLong(field(key));
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.2f s, %s", seconds, field("verdict"));
    }
}
