package dev.heddle.survey;

import static dev.heddle.survey.Checks.inParallel;
import static dev.heddle.survey.Checks.sameAsHost;
import static dev.heddle.survey.Checks.thrown;
import static dev.heddle.survey.Checks.undecided;
import static dev.heddle.survey.Checks.verified;
import static dev.heddle.survey.Checks.violated;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Heddle;
import dev.heddle.Result;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Properties;
import java.util.ResourceBundle;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Resources of the class path can be read. Other files cannot. */
class ResourcesTest {
    private static final String SETTINGS = "some settings.properties";
    private static final String IN_A_JAR = "org/junit/jupiter/api/Test.class";
    private static final URL FOUND_ON_THE_HOST = Test.class.getResource("Tag.class");

    @TempDir
    Path folder;

    private static final class Configured {
        private final boolean locked;
        private int value;

        Configured(String key) throws IOException {
            locked = Boolean.parseBoolean(settings().getProperty(key, "true"));
        }

        int next() {
            if (!locked) {
                return ++value;
            }
            synchronized (this) {
                return ++value;
            }
        }
    }

    private static Properties settings() throws IOException {
        Properties settings = new Properties();
        try (InputStream in = ResourcesTest.class.getResourceAsStream(SETTINGS)) {
            settings.load(in);
        }
        return settings;
    }

    @Test
    void whatAConstructorReadsDecidesTheVerdict() {
        verified(check("absent"));
        violated(check("locked"), "not-linearizable");
    }

    private static Result check(String key) {
        return Heddle.test(() -> new Configured(key))
                .operation("next", Configured::next)
                .scenarios(3)
                .run();
    }

    @TestFactory
    Stream<DynamicTest> asOnTheHost() {
        ClassLoader loader = ResourcesTest.class.getClassLoader();
        return Stream.of(
                sameAsHost(
                        "each stream starts anew",
                        () -> settings().getProperty("greeting") + settings().size()),
                sameAsHost(
                        "absent",
                        () -> Arrays.asList(
                                loader.getResource("absent"),
                                ResourcesTest.class.getResourceAsStream("absent"),
                                loader.getResources("absent").hasMoreElements(),
                                thrown(() -> loader.getResourceAsStream(null)))),
                sameAsHost("a folder", () -> describe(ResourcesTest.class.getResource(SETTINGS))),
                sameAsHost("as a file", () -> {
                    Path file =
                            Path.of(ResourcesTest.class.getResource(SETTINGS).toURI());
                    Files.readAllBytes(file)[0] = 0;
                    return Files.readString(file).length() + " "
                            + Files.readAllLines(file).get(0);
                }),
                sameAsHost("a jar", () -> describe(loader.getResource(IN_A_JAR))),
                sameAsHost(
                        "the JDK", () -> digest(Object.class.getModule().getResourceAsStream("java/lang/Void.class"))),
                sameAsHost("a URL from a static field", () -> digest(FOUND_ON_THE_HOST.openStream())),
                sameAsHost(
                        "a URL from its text",
                        () -> describe(URI.create(loader.getResource(IN_A_JAR).toString())
                                .toURL())),
                sameAsHost(
                        "each enumeration starts anew",
                        () -> Collections.list(loader.getResources(IN_A_JAR)) + " "
                                + loader.resources(IN_A_JAR).count()),
                sameAsHost(
                        "a loader that the check makes",
                        () -> digest(new ClassLoader(loader) {}.getResourceAsStream(IN_A_JAR))),
                sameAsHost(
                        "a bundle",
                        () -> ResourceBundle.getBundle("dev.heddle.survey.some settings")
                                .getString("greeting")));
    }

    private static Object describe(URL url) throws IOException {
        URLConnection connection = url.openConnection();
        return List.of(
                url,
                connection instanceof JarURLConnection,
                connection.getContentLength(),
                connection.getLastModified(),
                digest(connection.getInputStream()));
    }

    private static int digest(InputStream in) throws IOException {
        try (in) {
            return Arrays.hashCode(in.readAllBytes());
        }
    }

    @Test
    void aStreamThatAnotherThreadClosesFails() {
        verified(Heddle.explore(() -> inParallel(() -> readAndClose(open()), () -> readAndClose(open())))
                .run());
        violated(
                Heddle.explore(() -> {
                            InputStream shared = open();
                            inParallel(() -> readAndClose(shared), () -> readAndClose(shared));
                        })
                        .run(),
                "exception",
                "Stream closed");
    }

    private static InputStream open() {
        return ResourcesTest.class.getResourceAsStream(SETTINGS);
    }

    private static void readAndClose(InputStream in) {
        try (in) {
            assertEquals(1, in.skip(1));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void aFileThatIsNoResourceIsRefused() throws IOException {
        String address =
                Files.writeString(folder.resolve("other"), "text").toUri().toString();
        undecided(
                Heddle.explore(() -> digest(URI.create(address).toURL().openStream()))
                        .run(),
                "is not a resource of the class path");
        undecided(
                Heddle.explore(() -> Files.readString(Path.of(URI.create(address))))
                        .run(),
                "is not modelled");
    }

    @Test
    void aResourceHasALimitOfSize() throws IOException {
        Files.write(folder.resolve("largest"), new byte[4 << 20]);
        Files.write(folder.resolve("larger"), new byte[(4 << 20) + 1]);
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            verified(Heddle.explore(() -> assertEquals(
                            0, loader.getResourceAsStream("largest").read()))
                    .run());
            undecided(Heddle.explore(() -> loader.getResourceAsStream("larger")).run(), "larger than the 4 MB");
        }
    }
}
