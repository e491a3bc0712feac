package dev.heddle.cli.internal;

import dev.heddle.MisuseException;
import dev.heddle.internal.util.Decoding;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Compiles source files into a folder that goes when the JVM ends. Their neighbours are compiled as they need them. */
final class SourceFiles {
    /**
     * The outcome of compiling.
     *
     * @param classes by each file's name as it was given, the class that it is named after
     */
    record Compiled(Path folder, Map<String, String> classes) {}

    private static final long LARGEST = 8 << 20;
    private static final Pattern PACKAGE = Pattern.compile("(?m)^\\s*package\\s+([\\p{L}\\p{N}_$.]+)\\s*;");

    private SourceFiles() {}

    static Compiled compile(List<String> files, List<Path> classPath) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new MisuseException(
                    "This Java has no compiler. Run Heddle on a JDK, or give compiled classes with --class-path");
        }
        try {
            Map<String, String> classes = new HashMap<>();
            List<JavaFileObject> units = new ArrayList<>();
            List<Path> roots = new ArrayList<>();
            for (String file : files) {
                Path path = Path.of(file).toAbsolutePath().normalize();
                String text = read(path, file);
                Matcher declared = PACKAGE.matcher(text);
                String prefix = declared.find() ? declared.group(1) + "." : "";
                classes.put(file, prefix + path.getFileName().toString().replaceFirst("\\.java$", ""));
                roots.add(rootOf(path, prefix));
                units.add(new Source(path, text));
            }
            Path folder = Files.createTempDirectory("heddle");
            folder.toFile().deleteOnExit();
            List<Path> libraries = new ArrayList<>(classPath);
            libraries.add(Path.of(Main.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI()));
            List<String> options = List.of(
                    "-g",
                    "-proc:none",
                    "-nowarn",
                    "-encoding",
                    "UTF-8",
                    "-d",
                    folder.toString(),
                    "-sourcepath",
                    join(roots),
                    "-classpath",
                    join(libraries) + File.pathSeparator + System.getProperty("java.class.path"));
            DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
            boolean compiled =
                    compiler.getTask(null, null, problems, options, null, units).call();
            try (Stream<Path> made = Files.walk(folder)) {
                made.forEach(each -> each.toFile().deleteOnExit());
            }
            if (!compiled) {
                throw new MisuseException(describe(problems));
            }
            return new Compiled(folder, classes);
        } catch (IOException | URISyntaxException e) {
            throw new MisuseException("Cannot compile " + files + ": " + e);
        }
    }

    /** What is not Unicode is read as Latin-1, which can only garble comments and strings. */
    private static String read(Path path, String name) throws IOException {
        if (!Files.isRegularFile(path)) {
            throw new MisuseException("The file " + name + " does not exist. Check its path");
        }
        if (Files.size(path) > LARGEST) {
            throw new MisuseException(
                    "The file " + name + " is larger than 8 MB. Compile it yourself, and use --class-path");
        }
        return Decoding.decode(Files.readAllBytes(path), StandardCharsets.ISO_8859_1);
    }

    /** The folder from which the file's package counts, or its own if it is not laid out by package. */
    private static Path rootOf(Path file, String packagePrefix) {
        String folder = String.valueOf(file.getParent()) + File.separator;
        String packagePath = File.separator + packagePrefix.replace('.', File.separatorChar);
        return Path.of(
                folder.endsWith(packagePath)
                        ? folder.substring(0, folder.length() - packagePath.length() + 1)
                        : folder);
    }

    private static String join(List<Path> paths) {
        return String.join(
                File.pathSeparator, paths.stream().map(Path::toString).toList());
    }

    private static String describe(DiagnosticCollector<JavaFileObject> problems) {
        StringBuilder text = new StringBuilder(
                "The source does not compile. Mend it, or add the libraries that it needs to --class-path");
        problems.getDiagnostics().stream()
                .filter(problem -> problem.getKind() == Diagnostic.Kind.ERROR)
                .limit(10)
                .forEach(problem -> text.append('\n')
                        .append(
                                problem.getSource() == null
                                        ? ""
                                        : problem.getSource().getName() + ":" + problem.getLineNumber() + ": ")
                        .append(problem.getMessage(Locale.ROOT)));
        return text.toString();
    }

    private static final class Source extends SimpleJavaFileObject {
        private final String text;

        Source(Path path, String text) {
            super(path.toUri(), Kind.SOURCE);
            this.text = text;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }
    }
}
