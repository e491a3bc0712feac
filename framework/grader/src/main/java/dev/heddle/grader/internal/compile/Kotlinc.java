package dev.heddle.grader.internal.compile;

import dev.heddle.grader.internal.submission.Source;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Runs Kotlin's compiler in a JVM of its own, which gives its memory back before the checks start. It gets no script
 * and no plugin, so compiling runs none of the code.
 */
final class Kotlinc {
    /** The process is short, so the optimising compiler would only slow it down. */
    private static final List<String> JVM_OPTIONS =
            List.of("-Xmx512m", "-Xss8m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData");

    private static final List<String> OPTIONS = List.of("-no-stdlib", "-no-reflect", "-nowarn", "-jvm-target", "17");

    /** Each source lies in a folder that is named for its index. */
    private static final Pattern ERROR =
            Pattern.compile("(?m)^(?:.*[/\\\\])?source(\\d{1,6})[/\\\\][^/\\\\\n]*?:(\\d{1,9}):\\d+: error: (.*)$");

    /** A library or a plugin is missing, there are two versions, or it needs another compiler or its options. */
    private static final Pattern DOUBTFUL =
            Pattern.compile("(?i)unresolved reference|redeclaration|conflicting overloads"
                    + "|cannot access|incompatible version|experimental|opt-in|language version");

    /** What a word processor or a wrong encoding leaves in code. */
    private static final Pattern STRAY = Pattern.compile("[^\\p{Print}\\t\\p{L}]");

    private static final int LONGEST_LOG = 1000;

    private final List<String> compiler;
    private final Path folder;

    Kotlinc(List<String> compiler, Path folder) {
        this.compiler = compiler;
        this.folder = folder;
    }

    Path output() {
        return folder.resolve("kotlin.jar");
    }

    /**
     * Java sources are only read, for what they declare.
     *
     * @param friends the jars whose {@code internal} declarations the sources may use
     */
    Compilation compile(List<Source> sources, List<Path> classPath, List<Path> friends) throws IOException {
        List<String> arguments = new ArrayList<>(OPTIONS);
        arguments.addAll(List.of("-cp", joined(classPath, File.pathSeparator), "-d", output().toString()));
        if (!friends.isEmpty()) {
            arguments.add("-Xfriend-paths=" + joined(friends, ","));
        }
        for (int i = 0; i < sources.size(); i++) {
            Source source = sources.get(i);
            Path file = Files.createDirectory(folder.resolve("source" + i)).resolve(source.fileName());
            Files.write(file, source.text().getBytes(StandardCharsets.UTF_8));
            arguments.add(file.toString());
        }
        Path log = folder.resolve("log");
        if (run(arguments, log) == 0) {
            return new Compilation(ClassSet.read(output()).map(InlinedLines::atCallSites), List.of());
        }
        return new Compilation(
                ClassSet.EMPTY, errorsIn(new String(Files.readAllBytes(log), StandardCharsets.UTF_8), sources));
    }

    private int run(List<String> arguments, Path log) throws IOException {
        // A command line has no room for hundreds of files.
        Path list = Files.write(
                folder.resolve("arguments"),
                arguments.stream()
                        .map(word -> '"' + word.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                        .toList());
        List<String> words = new ArrayList<>(JVM_OPTIONS);
        words.addAll(List.of(
                "-Djava.io.tmpdir=" + folder,
                "-cp",
                joined(compiler, File.pathSeparator),
                "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler",
                "@" + list));
        Process process =
                PlainJvm.in(folder, words).redirectOutput(log.toFile()).start();
        try {
            return process.waitFor();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The Kotlin compiler was interrupted");
        } finally {
            process.destroyForcibly();
        }
    }

    private static List<Compilation.Problem> errorsIn(String log, List<Source> sources) {
        List<Compilation.Problem> errors = new ArrayList<>();
        Matcher error = ERROR.matcher(log);
        while (error.find()) {
            int index = Integer.parseInt(error.group(1));
            if (index < sources.size()) {
                Source source = sources.get(index);
                int line = Integer.parseInt(error.group(2));
                boolean doubtful = DOUBTFUL.matcher(error.group(3)).find()
                        || source.text()
                                .lines()
                                .skip(Math.max(0, line - 1))
                                .limit(1)
                                .anyMatch(STRAY.asPredicate());
                errors.add(new Compilation.Problem(source, line, error.group(3), doubtful));
            }
        }
        if (errors.isEmpty()) {
            String start = log.substring(0, Math.min(log.length(), LONGEST_LOG)).strip();
            errors.add(new Compilation.Problem(null, 0, "The Kotlin compiler gave up: " + start, true));
        }
        return errors;
    }

    private static String joined(List<?> paths, String separator) {
        return paths.stream().map(String::valueOf).collect(Collectors.joining(separator));
    }
}
