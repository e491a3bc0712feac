package dev.heddle.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One whole process, timed from outside. Heddle and Lincheck end their output with a JSON object. */
record Run(double seconds, String output) {
    static final Path HEDDLE = Path.of("framework/cli/target/heddle.jar");
    static final String CLASS_PATH = System.getProperty("java.class.path");
    static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();
    private static final int HEDDLE_CAP = 600;

    /** The median of some runs of a command of Heddle's. */
    static Run heddle(int times, String heap, String command, Class<?> subject, String flags)
            throws IOException, InterruptedException {
        return inTurns(times, List.of(heddleCommand(heap, command, subject, flags)))
                .get(0);
    }

    /** One check by some release, of classes that may have been changed. */
    static Run check(Path jar, Class<?> subject, String classPath, String flags)
            throws IOException, InterruptedException {
        return withVerdict(heddleCommand(jar, "1g", "check", subject, classPath, flags), HEDDLE_CAP);
    }

    static List<String> heddleCommand(String heap, String command, Class<?> subject, String flags) throws IOException {
        return heddleCommand(HEDDLE, heap, command, subject, CLASS_PATH, flags);
    }

    private static List<String> heddleCommand(
            Path jar, String heap, String command, Class<?> subject, String classPath, String flags)
            throws IOException {
        if (!Files.exists(jar)) {
            throw new IOException(jar + " is missing. Build it, and run the benchmarks from the project's root");
        }
        List<String> words = new ArrayList<>(
                List.of(JAVA, "-Xmx" + heap, "-jar", jar.toString(), command, subject.getName(), "--json"));
        words.addAll(List.of("--class-path", classPath));
        words.addAll(flags.isEmpty() ? List.of() : List.of(flags.split(" ", -1)));
        return words;
    }

    /** The median run of each command. They take turns, so that a slow spell of the computer's falls on all. */
    static List<Run> inTurns(int times, List<List<String>> commands) throws IOException, InterruptedException {
        Run[][] runs = new Run[commands.size()][times];
        for (int round = 0; round < times; round++) {
            for (int i = 0; i < runs.length; i++) {
                runs[i][round] = withVerdict(commands.get(i), HEDDLE_CAP);
            }
        }
        List<Run> medians = new ArrayList<>();
        for (Run[] own : runs) {
            Arrays.sort(own, Comparator.comparingDouble(Run::seconds));
            medians.add(own[times / 2]);
        }
        return medians;
    }

    static Run lincheck(Class<?> subject, LincheckMain.Setting setting, int capSeconds)
            throws IOException, InterruptedException {
        return lincheck(subject, CLASS_PATH, setting, capSeconds);
    }

    static Run lincheck(Class<?> subject, String classPath, LincheckMain.Setting setting, int capSeconds)
            throws IOException, InterruptedException {
        return withVerdict(
                List.of(JAVA, "-cp", classPath, LincheckMain.class.getName(), subject.getName(), setting.name()),
                capSeconds);
    }

    static Run withVerdict(List<String> command, int capSeconds) throws IOException, InterruptedException {
        Run run = of(command, capSeconds);
        if (!run.output.contains("\"verdict\"")) {
            throw new IOException(command + " gave no verdict: " + run.output);
        }
        return run;
    }

    /** The output is followed by what went to standard error. */
    static Run of(List<String> command, int capSeconds) throws IOException, InterruptedException {
        File output = File.createTempFile("heddle-benchmark", ".txt");
        File errors = File.createTempFile("heddle-benchmark", ".txt");
        try {
            long start = System.nanoTime();
            Process process = new ProcessBuilder(command)
                    .redirectOutput(output)
                    .redirectError(errors)
                    .start();
            if (!process.waitFor(capSeconds, TimeUnit.SECONDS)) {
                process.destroyForcibly().waitFor();
                return new Run(capSeconds, "{\"verdict\": \"nothing found\"}");
            }
            double seconds = (System.nanoTime() - start) / 1e9;
            return new Run(seconds, Files.readString(output.toPath()) + Files.readString(errors.toPath()));
        } finally {
            Files.delete(output.toPath());
            Files.delete(errors.toPath());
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

    boolean isViolated() {
        return field("verdict").equals("violated");
    }

    long number(String key) {
        return Long.parseLong(field(key));
    }

    @Override
    public String toString() {
        return String.format(Locale.ROOT, "%.2f s, %s", seconds, field("verdict"));
    }
}
