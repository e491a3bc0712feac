package dev.heddle.survey;

import static dev.heddle.survey.Checks.inParallel;
import static dev.heddle.survey.Checks.undecided;
import static dev.heddle.survey.Checks.verified;
import static dev.heddle.survey.Checks.violated;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.heddle.Functions;
import dev.heddle.Heddle;
import dev.heddle.ObjectCheck;
import dev.heddle.Result;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** When a library's constructor is refused, the report shows the library's frame, and its advice leads to the right verdict. */
class LibraryRefusalTest {
    private static final Pattern SUGGESTION = Pattern.compile("\\.ignore\\(\"([^\"]+)\"\\)");
    private static final String LIBRARY = """
            package lib;

            import java.io.*;
            import java.nio.file.*;
            import java.util.*;

            public class Counter implements java.util.function.IntSupplier {
                private final String file;
                private final boolean locked;
                private Object lock;
                private int value;

                public Counter(String need, String file, boolean locked) throws IOException {
                    this.file = file;
                    this.locked = locked;
                    switch (need) {
                        case "optional file" -> value = new File(file).exists() ? 1 : 0;
                        case "journal" -> announce();
                        case "callback" -> Start.each(file);
                        case "deep" -> Start.descend(file, 100);
                        default -> load();
                    }
                    lock = need.equals("data") ? lock : new Object();
                }

                private void announce() throws IOException {
                    new FileOutputStream(file).close();
                }

                private void load() throws IOException {
                    lock = Files.readString(Path.of(file));
                }

                public int getAsInt() {
                    synchronized (locked ? lock : new Object()) {
                        return ++value;
                    }
                }
            }

            class Start {
                static void each(String file) {
                    new HashMap<String, Long>().computeIfAbsent(file, name -> new File(name).length());
                }

                static long descend(String file, int depth) {
                    return depth == 0 ? new File(file).length() : descend(file, depth - 1);
                }
            }
            """;

    @TempDir
    static Path folder;

    private static URLClassLoader loader;
    private static Constructor<?> constructor;
    private static String file;
    private static IntSupplier madeBefore;

    @BeforeAll
    static void buildTheLibrary() throws Exception {
        Path source = Files.writeString(folder.resolve("Counter.java"), LIBRARY);
        Path classes = Files.createDirectory(folder.resolve("classes"));
        Path jar = folder.resolve("lib.jar");
        run("javac", "-proc:none", "-d", classes.toString(), source.toString());
        run("jar", "cf", jar.toString(), "-C", classes.toString(), ".");
        loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, null);
        constructor = loader.loadClass("lib.Counter").getConstructor(String.class, String.class, boolean.class);
        file = Files.writeString(folder.resolve("data"), "data").toString();
    }

    @AfterAll
    static void closeTheLibrary() throws IOException {
        loader.close();
    }

    private static void run(String tool, String... arguments) {
        assertEquals(0, ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments));
    }

    @ParameterizedTest
    @CsvSource({
        "optional file, lib.Counter.<init>,   java.io.File#exists",
        "journal,       lib.Counter.announce, lib.Counter#announce",
        "callback,      lib.Start.each,       lib.Start#each",
        "deep,          lib.Start.descend,    lib.Start#descend"
    })
    void theSuggestedLineWorks(String need, String frame, String pattern) {
        Result stopped = check(need, true).run();
        undecided(stopped, "at " + frame, "LibraryRefusalTest.java:");
        Matcher suggestion = SUGGESTION.matcher(stopped.report());
        assertTrue(suggestion.find(), stopped.report());
        assertEquals(pattern, suggestion.group(1));
        verified(check(need, true).ignore(pattern).run());
        violated(check(need, false).ignore(pattern).run(), "not-linearizable");
    }

    @Test
    void whatSetsTheLibraryUpIsMadeBeforeTheCheck() throws Exception {
        Result stopped = check("data", true).run();
        undecided(stopped, "at lib.Counter.load", "keep that in a static final field");
        assertThat(stopped.report()).doesNotContainPattern(SUGGESTION);

        madeBefore = make("data", true);
        verified(Heddle.explore(LibraryRefusalTest::countTwice).run());
        verified(check(() -> madeBefore).run());
        madeBefore = make("data", false);
        violated(Heddle.explore(LibraryRefusalTest::countTwice).run(), "exception");
        violated(check(() -> madeBefore).run(), "not-linearizable");
    }

    private static void countTwice() throws InterruptedException {
        Runnable count = () -> assertTrue(madeBefore.getAsInt() > 0);
        inParallel(count, count);
        assertEquals(3, madeBefore.getAsInt());
    }

    private static IntSupplier make(String need, boolean locked) throws ReflectiveOperationException {
        return (IntSupplier) constructor.newInstance(need, file, locked);
    }

    private static ObjectCheck<IntSupplier> check(String need, boolean locked) {
        return check(() -> make(need, locked));
    }

    private static ObjectCheck<IntSupplier> check(Functions.Factory<IntSupplier> factory) {
        return Heddle.test(factory).operation("next", IntSupplier::getAsInt).scenarios(3);
    }
}
