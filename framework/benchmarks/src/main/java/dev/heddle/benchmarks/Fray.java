package dev.heddle.benchmarks;

import dev.heddle.benchmarks.programs.Program;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Fray's launcher, on the instrumented JDK that it needs. */
final class Fray {
    static final List<String> SCHEDULERS = List.of("pos", "pct", "random", "surw");

    private static final Path PROJECT = Path.of("framework/benchmarks/fray").toAbsolutePath();
    private static final Path HOME = PROJECT.resolve("target");
    private static final Path LIBRARIES = HOME.resolve("lib");
    private static final Path JDK = HOME.resolve("jdk");
    private static final Path NATIVE_AGENT = HOME.resolve(System.mapLibraryName("jvmti"));
    private static final Pattern SUMMARY = Pattern.compile("Total iter: (\\d+), Elapsed time: (\\d+)ms");
    private static final Pattern ERROR = Pattern.compile("Error: (\\S+)");

    /** How many seconds past its limit Fray is waited for. */
    private static final int PATIENCE = 20;

    private Fray() {}

    /** Does once what Fray's Maven plugin does, which cannot use a JDK that has no jmods folder. */
    static void install() throws IOException, InterruptedException {
        if (Files.exists(NATIVE_AGENT)) {
            return;
        }
        System.err.println("Fetching Fray and instrumenting a JDK, in " + HOME);
        execute("mvn", "-q", "-B", "-f", PROJECT.resolve("pom.xml").toString());
        if (!Files.exists(JDK)) {
            String modules = String.join(
                    File.pathSeparator, jars("fray-instrumentation-(jdk|base).*|fray-runtime.*|kotlin-.*|asm.*"));
            execute(
                    Path.of(System.getProperty("java.home"), "bin", "jlink").toString(),
                    "-J-javaagent:" + LIBRARIES.resolve("fray-instrumentation-jdk.jar"),
                    "-J--module-path=" + modules,
                    "-J--add-modules=org.pastalab.fray.instrumentation.jdk",
                    "-J--class-path=" + modules,
                    "--output=" + JDK,
                    "--add-modules=java.se,jdk.unsupported",
                    "--release-info",
                    "add:IMPLEMENTOR=Fray",
                    "--fray-instrumentation");
        }
        try (FileSystem jar =
                FileSystems.newFileSystem(Path.of(jars("fray-jvmti-.*").get(0)))) {
            Files.copy(jar.getPath(NATIVE_AGENT.getFileName().toString()), NATIVE_AGENT);
        }
    }

    /** The seconds that the whole process takes to find the fault, or infinity if it does not. */
    static double timeToFailure(Program program, String scheduler, int limit) throws IOException, InterruptedException {
        Run run = Run.of(command(program, "faulty", scheduler, limit), limit);
        Matcher error = ERROR.matcher(run.output());
        if (run.output().contains("Error found at iter") && error.find()) {
            if (!error.group(1).contains("AssertionError") && !error.group(1).contains("DeadlockException")) {
                throw new IOException("Fray found another fault than that of " + program + ":\n" + run.output());
            }
            return run.seconds();
        }
        if (run.seconds() < limit) {
            throw new IOException("Fray stopped early on " + program + ":\n" + run.output());
        }
        return Double.POSITIVE_INFINITY;
    }

    /** On the corrected variant, by Fray's own clock, which leaves out the start of its JVM. Zero if Fray hangs. */
    static double runsPerSecond(Program program, String scheduler, int seconds)
            throws IOException, InterruptedException {
        // Fray goes on until the whole seconds that have passed are more than its limit.
        Run run = Run.of(command(program, "corrected", scheduler, seconds - 1), seconds + PATIENCE);
        if (run.seconds() >= seconds + PATIENCE) {
            return 0;
        }
        Matcher summary = SUMMARY.matcher(run.output());
        if (run.output().contains("Error found at iter") || !summary.find()) {
            throw new IOException("Fray did not pass the corrected " + program + ":\n" + run.output());
        }
        return 1000.0 * Long.parseLong(summary.group(1)) / Long.parseLong(summary.group(2));
    }

    /** Two defaults that only cost time here are off: the programs keep no static state, and no scheduler uses coverage. */
    private static List<String> command(Program program, String variant, String scheduler, int seconds)
            throws IOException {
        List<String> words = new ArrayList<>(List.of(
                JDK.resolve("bin/java").toString(),
                "-ea",
                "-Djava.io.tmpdir=" + Files.createDirectories(HOME.resolve("tmp")),
                "-agentpath:" + NATIVE_AGENT,
                "-javaagent:" + LIBRARIES.resolve("fray-instrumentation-agent.jar"),
                "-cp",
                LIBRARIES + File.separator + "*",
                "org.pastalab.fray.core.MainKt"));
        words.addAll(List.of("--run-config", "cli", "--classpath", BesideFray.PROGRAMS.toString()));
        words.addAll(
                List.of("--clazz", Program.class.getName(), "--method", "main", "--args", program + ":" + variant));
        words.addAll(List.of("--scheduler", scheduler, "--iter", "-1", "--timeout", String.valueOf(seconds)));
        words.addAll(List.of("--no-reset-class-loader", "--timeline-coverage", "none"));
        words.addAll(List.of("--output", HOME.resolve("report").toString()));
        return words;
    }

    private static List<String> jars(String pattern) throws IOException {
        try (Stream<Path> all = Files.list(LIBRARIES)) {
            return all.filter(jar -> jar.getFileName().toString().matches(pattern))
                    .map(Path::toString)
                    .toList();
        }
    }

    private static void execute(String... command) throws IOException, InterruptedException {
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        process.getInputStream().transferTo(System.err);
        if (process.waitFor() != 0) {
            throw new IOException("Setting Fray up failed at " + command[0] + ". Delete " + HOME + ", and try again");
        }
    }
}
