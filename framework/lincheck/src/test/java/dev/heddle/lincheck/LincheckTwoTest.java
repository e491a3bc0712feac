package dev.heddle.lincheck;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.Heddle;
import dev.heddle.MisuseException;
import dev.heddle.Property;
import dev.heddle.Result;
import dev.heddle.Verdict;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code Legacy.java}, compiled against Lincheck 2, in a class loader that has no Lincheck 3. */
class LincheckTwoTest {
    private static URLClassLoader plain;
    private static URLClassLoader withNames;

    @BeforeAll
    static void compile(@TempDir Path folder) throws IOException, URISyntaxException {
        plain = compile(folder.resolve("plain"), "-g");
        withNames = compile(folder.resolve("names"), "-parameters");
    }

    @AfterAll
    static void close() throws IOException {
        plain.close();
        withNames.close();
    }

    private static URLClassLoader compile(Path folder, String flag) throws IOException, URISyntaxException {
        Files.createDirectories(folder);
        List<Path> entries = new ArrayList<>(List.of(folder, Path.of("target/lincheck2.jar")));
        for (Class<?> library :
                List.of(kotlin.Unit.class, kotlin.reflect.jvm.ReflectJvmMapping.class, kotlinx.coroutines.Job.class)) {
            entries.add(Path.of(
                    library.getProtectionDomain().getCodeSource().getLocation().toURI()));
        }
        String classPath = String.join(
                File.pathSeparator, entries.stream().map(Path::toString).toList());
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                flag,
                                "-proc:none",
                                "-nowarn",
                                "-Xlint:-removal",
                                "-cp",
                                classPath,
                                "-d",
                                folder.toString(),
                                "src/test/resources/Legacy.java"))
                .isZero();
        URL[] urls = new URL[entries.size()];
        for (int i = 0; i < urls.length; i++) {
            urls[i] = entries.get(i).toUri().toURL();
        }
        return new URLClassLoader(urls, ClassLoader.getPlatformClassLoader());
    }

    private static Result runWith(String options) throws ReflectiveOperationException {
        return Heddle.test(
                        plain.loadClass("Legacy$Racy"),
                        plain.loadClass("Legacy").getMethod(options).invoke(null))
                .run();
    }

    @Test
    void aParameterFindsItsGeneratorByNameOnlyIfNamesWereCompiledIn() throws ClassNotFoundException {
        assertThat(Heddle.test(withNames.loadClass("Legacy$Racy")).run().report())
                .contains("Not linearizable")
                .containsPattern("add\\(40, 7[13], ");
        assertThat(Heddle.test(plain.loadClass("Legacy$Racy")).run().report())
                .contains("Not linearizable")
                .containsPattern("add\\(\\d, 7[13], ");
    }

    @Test
    void theAnnotationsThatLincheckThreeDroppedAreRead() throws ClassNotFoundException {
        Class<?> grouped = plain.loadClass("Legacy$Grouped");
        Result result = Heddle.test(grouped).run();
        assertThat(result.verdict()).as(result.report()).isEqualTo(Verdict.VERIFIED);
        assertThat(result.report())
                .contains(
                        "3 scenarios (2 threads of 2 calls, 0 before and 1 after)",
                        "@StressCTest was not",
                        "@StateRepresentation");
        assertThatThrownBy(() ->
                        Heddle.test(grouped).require(Property.OBSTRUCTION_FREE).run())
                .isInstanceOf(MisuseException.class)
                .hasMessageContaining("causesBlocking");
    }

    @Test
    void aGeneratorOfTheTestsOwnIsRun() throws ReflectiveOperationException {
        assertThat(Heddle.test(plain.loadClass("Legacy$Generated")).run().report())
                .contains("verified", "2 scenarios (2 threads of 1 call, 0 before and 0 after)");
        assertThat(runWith("generated").report()).contains("Not linearizable", "Twice, made 1 scenario");
    }

    @Test
    void optionsObjectsAreRead() throws ReflectiveOperationException {
        assertThat(runWith("plain").report())
                .contains("Not linearizable", "add(8, 9, true)", "hangingDetectionThreshold");
        assertThat(runWith("guaranteed").verdict()).isEqualTo(Verdict.VERIFIED);
        assertThat(runWith("unverified").report()).contains("Results were not compared");
    }
}
