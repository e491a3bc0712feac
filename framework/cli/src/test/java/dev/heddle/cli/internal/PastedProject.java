package dev.heddle.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/** A user's project in the package {@code example}, into which files are pasted, and whose tests JUnit runs. */
final class PastedProject {
    /** The output holds what the tests printed, and then the messages of their failures. */
    record Outcome(long succeeded, long failed, String output) {}

    private final Path folder;
    private final Set<String> files = new LinkedHashSet<>();

    PastedProject(Path folder) {
        this.folder = folder;
    }

    void paste(String path, String source) throws IOException {
        Path file = folder.resolve(path);
        Files.createDirectories(file.getParent());
        Files.writeString(file, source);
        files.add(file.toString());
    }

    Outcome test(String simpleName, Map<String, String> properties) throws IOException, ClassNotFoundException {
        Properties before = (Properties) System.getProperties().clone();
        PrintStream out = System.out;
        PrintStream err = System.err;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        SummaryGeneratingListener listener = new SummaryGeneratingListener();
        try (URLClassLoader loader = new URLClassLoader(
                        new URL[] {compile().toUri().toURL()}, getClass().getClassLoader());
                PrintStream capture = new PrintStream(printed, true, StandardCharsets.UTF_8)) {
            System.setProperty("heddle.reports", "none");
            System.setProperty("heddle.sources", folder.resolve("src/test/java").toString());
            properties.forEach(System::setProperty);
            System.setOut(capture);
            System.setErr(capture);
            LauncherFactory.create()
                    .execute(
                            LauncherDiscoveryRequestBuilder.request()
                                    .selectors(
                                            DiscoverySelectors.selectClass(loader.loadClass("example." + simpleName)))
                                    .build(),
                            listener);
        } finally {
            System.setOut(out);
            System.setErr(err);
            System.setProperties(before);
        }
        TestExecutionSummary summary = listener.getSummary();
        StringBuilder output = new StringBuilder(printed.toString(StandardCharsets.UTF_8));
        summary.getFailures()
                .forEach(failure ->
                        output.append(failure.getException().getMessage()).append('\n'));
        return new Outcome(summary.getTestsSucceededCount(), summary.getTotalFailureCount(), output.toString());
    }

    private Path compile() throws IOException {
        Path classes = Files.createTempDirectory(folder, "classes");
        List<String> words = new ArrayList<>(
                List.of("-g", "-proc:none", "-cp", System.getProperty("java.class.path"), "-d", classes.toString()));
        words.addAll(files);
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int exitCode = ToolProvider.getSystemJavaCompiler().run(null, errors, errors, words.toArray(String[]::new));
        assertThat(exitCode).as(errors.toString(StandardCharsets.UTF_8)).isZero();
        return classes;
    }
}
