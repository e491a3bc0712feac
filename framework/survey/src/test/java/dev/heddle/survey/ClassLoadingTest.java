package dev.heddle.survey;

import static dev.heddle.survey.Checks.undecided;
import static dev.heddle.survey.Checks.verified;
import static dev.heddle.survey.Checks.violated;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Heddle;
import dev.heddle.Result;
import java.io.IOException;
import java.lang.module.Configuration;
import java.lang.module.ModuleFinder;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Classes that come from other loaders, from named modules, and from any compiler up to the running JDK's. */
class ClassLoadingTest {
    private static final String COUNTER = """
            package sample;

            public class Subject implements java.util.function.IntSupplier {
                private int value;

                public %s int getAsInt() {
                    Runnable increment = () -> value += ("" + value).isEmpty() ? 0 : 1;
                    increment.run();
                    return value;
                }
            }
            """;

    private static final String MODERN = """
            package sample;

            public class Subject implements java.util.function.IntSupplier {
                sealed interface Shape permits Square, Plain {}
                record Square(int side) implements Shape {}
                enum Plain implements Shape { DOT, LINE }

                static final ScopedValue<Integer> SCALE = ScopedValue.newInstance();

                static int size(Object shape) {
                    return switch (shape) {
                        case null -> 1;
                        case Square(int side) when side > 2 -> side * SCALE.get();
                        case Square _ -> 20;
                        case Plain.DOT -> 300;
                        default -> 4000;
                    };
                }

                public int getAsInt() {
                    var sum = new java.util.concurrent.atomic.AtomicInteger();
                    Runnable task = () -> java.util.Arrays.asList(
                            null, new Square(5), new Square(1), Plain.DOT, Plain.LINE).forEach(s -> sum.addAndGet(size(s)));
                    try (var executor = java.util.concurrent.Executors.newThreadPerTaskExecutor(
                            Thread.ofVirtual().name("worker", 0).factory())) {
                        executor.execute(() -> ScopedValue.where(SCALE, 10_000).run(task));
                    }
                    return sum.get();
                }
            }
            """;

    @TempDir
    Path folder;

    @Test
    void aLoaderOfTheUsersOwn() throws Exception {
        for (String release : List.of("11", String.valueOf(Runtime.version().feature()))) {
            violated(check(load(compile(COUNTER.formatted(""), release))), "not-linearizable");
            verified(check(load(compile(COUNTER.formatted("synchronized"), release))));
        }
    }

    @Test
    void aNamedModuleThatOpensNothing() throws Exception {
        Files.writeString(folder.resolve("module-info.java"), "module sample { exports sample; }");
        violated(check(inModule(compile(COUNTER.formatted(""), "17"))), "not-linearizable");
        verified(check(inModule(compile(COUNTER.formatted("synchronized"), "17"))));
    }

    @Test
    void aLoaderThatKeepsItsClassFilesToItselfIsUndecided() throws Exception {
        byte[] bytes = Files.readAllBytes(compile(COUNTER.formatted(""), "17").resolve("sample/Subject.class"));
        undecided(
                check(new ClassLoader() {
                    @Override
                    protected Class<?> findClass(String name) {
                        return defineClass(name, bytes, 0, bytes.length);
                    }
                }),
                "sample.Subject has no class file");
    }

    @Test
    @org.junit.jupiter.api.condition.EnabledForJreRange(minVersion = 25)
    void theLanguageAndLibraryOfJava25() throws Exception {
        Constructor<?> subject =
                load(compile(MODERN, "25")).loadClass("sample.Subject").getConstructor();
        verified(Heddle.explore(() -> assertEquals(54_321, ((IntSupplier) subject.newInstance()).getAsInt()))
                .run());
    }

    private static Result check(ClassLoader loader) throws ReflectiveOperationException {
        Constructor<?> subject = loader.loadClass("sample.Subject").getConstructor();
        return Heddle.test(() -> (IntSupplier) subject.newInstance())
                .operation("next", IntSupplier::getAsInt)
                .scenarios(3)
                .run();
    }

    private Path compile(String source, String release) throws IOException {
        Files.writeString(folder.resolve("Subject.java"), source);
        Path classes = Files.createTempDirectory(folder, "classes");
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "--release", release, "-d", classes.toString()));
        try (Stream<Path> files = Files.list(folder)) {
            files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
        }
        assertEquals(
                0,
                ToolProvider.findFirst("javac")
                        .orElseThrow()
                        .run(System.out, System.err, arguments.toArray(String[]::new)));
        return classes;
    }

    private static ClassLoader load(Path classes) throws IOException {
        return new URLClassLoader(new URL[] {classes.toUri().toURL()}, null);
    }

    private static ClassLoader inModule(Path classes) {
        Configuration configuration = ModuleLayer.boot()
                .configuration()
                .resolve(ModuleFinder.of(classes), ModuleFinder.of(), Set.of("sample"));
        return ModuleLayer.boot()
                .defineModulesWithOneLoader(configuration, null)
                .findLoader("sample");
    }
}
