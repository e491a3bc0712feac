package dev.heddle.grader.internal.compile;

import com.sun.source.util.JavacTask;
import dev.heddle.MisuseException;
import dev.heddle.grader.internal.submission.Source;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/** Runs the JDK's compiler in memory. Annotation processing is off, so compiling runs none of the code. */
final class Javac {
    private static final List<String> OPTIONS = List.of("-g", "-proc:none", "-implicit:none", "-nowarn");

    /** A library is missing, there are two versions, the file is not plain text, or it is for a newer Java. */
    private static final Pattern DOUBTFUL = Pattern.compile("compiler\\.err\\.(doesnt\\.exist|cant\\.access"
            + "|duplicate\\.class|illegal\\.char|preview\\..*|is\\.preview|feature\\.not\\.supported.*)");

    /** In {@code Ids.get()}, the compiler takes an unknown {@code Ids} for a variable. */
    private static final Pattern MISSING_CLASS = Pattern.compile("symbol: +(class |variable \\p{Lu}\\w*\\p{Ll})");

    private Javac() {}

    static Compilation compile(List<Source> sources, List<Path> classPath) {
        Map<String, byte[]> classes = new TreeMap<>();
        List<Compilation.Problem> errors = new ArrayList<>();
        if (sources.isEmpty()) {
            return new Compilation(ClassSet.EMPTY, errors);
        }
        DiagnosticCollector<JavaFileObject> problems = new DiagnosticCollector<>();
        try (StandardJavaFileManager files = compiler().getStandardFileManager(problems, Locale.ROOT, null)) {
            files.setLocationFromPaths(StandardLocation.CLASS_PATH, classPath);
            files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
            boolean compiled =
                    task(sources, new InMemory(files, classes), problems).call();
            errors.addAll(errorsOf(problems));
            if (!compiled && errors.isEmpty()) {
                errors.add(new Compilation.Problem(
                        null, 0, "The compiler gave up. The code may be nested too deeply", true));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return new Compilation(new ClassSet(classes, Map.of()), errors);
    }

    static JavacTask task(
            List<Source> sources, @Nullable JavaFileManager files, DiagnosticCollector<JavaFileObject> problems) {
        return (JavacTask) compiler()
                .getTask(
                        new StringWriter(),
                        files,
                        problems,
                        OPTIONS,
                        null,
                        sources.stream().map(Input::new).toList());
    }

    static List<Compilation.Problem> errorsOf(DiagnosticCollector<JavaFileObject> problems) {
        return problems.getDiagnostics().stream()
                .filter(problem -> problem.getKind() == Diagnostic.Kind.ERROR)
                .map(problem -> new Compilation.Problem(
                        problem.getSource() instanceof Input input ? input.source : null,
                        (int) problem.getLineNumber(),
                        problem.getMessage(Locale.ROOT),
                        isDoubtful(problem)))
                .toList();
    }

    private static boolean isDoubtful(Diagnostic<?> problem) {
        String code = String.valueOf(problem.getCode());
        return DOUBTFUL.matcher(code).matches()
                || (code.startsWith("compiler.err.cant.resolve")
                        && MISSING_CLASS
                                .matcher(problem.getMessage(Locale.ROOT))
                                .find());
    }

    private static JavaCompiler compiler() {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new MisuseException("This Java has no compiler. Run the grader on a JDK");
        }
        return compiler;
    }

    private static URI uriOf(String fileName) {
        return URI.create(
                "memory:/" + HexFormat.of().withPrefix("%").formatHex(fileName.getBytes(StandardCharsets.UTF_8)));
    }

    private static final class Input extends SimpleJavaFileObject {
        final Source source;

        Input(Source source) {
            super(uriOf(source.fileName()), JavaFileObject.Kind.SOURCE);
            this.source = source;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return source.text();
        }

        /** Browsers and course sites rename files, so a public class may be in a file of any name. */
        @Override
        public boolean isNameCompatible(String simpleName, JavaFileObject.Kind kind) {
            return simpleName.endsWith("-info")
                    ? super.isNameCompatible(simpleName, kind)
                    : kind == JavaFileObject.Kind.SOURCE;
        }
    }

    private static final class InMemory extends ForwardingJavaFileManager<StandardJavaFileManager> {
        private final Map<String, byte[]> classes;

        InMemory(StandardJavaFileManager files, Map<String, byte[]> classes) {
            super(files);
            this.classes = classes;
        }

        @Override
        public JavaFileObject getJavaFileForOutput(
                JavaFileManager.Location location, String name, JavaFileObject.Kind kind, FileObject sibling) {
            return new SimpleJavaFileObject(uriOf(name + kind.extension), kind) {
                @Override
                public OutputStream openOutputStream() {
                    return new ByteArrayOutputStream() {
                        @Override
                        public void close() {
                            classes.put(name, toByteArray());
                        }
                    };
                }
            };
        }
    }
}
