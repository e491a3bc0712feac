package dev.heddle.survey;

import static dev.heddle.survey.Checks.inParallel;
import static dev.heddle.survey.Checks.sameAsHost;
import static dev.heddle.survey.Checks.thrown;
import static dev.heddle.survey.Checks.verified;
import static dev.heddle.survey.Checks.violated;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.heddle.Heddle;
import dev.heddle.Result;
import java.io.ByteArrayInputStream;
import java.lang.StackWalker.StackFrame;
import java.nio.charset.StandardCharsets;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.logging.log4j.core.LoggerContext;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** {@code ServiceLoader} makes its providers in the machine, where they are checked like any other code. */
class ServicesTest {
    interface Counter {
        int next();
    }

    public static class Safe implements Counter {
        private final AtomicInteger value = new AtomicInteger();

        @Override
        public int next() {
            return value.incrementAndGet();
        }
    }

    public static class Racy implements Counter {
        private int value;

        @Override
        public int next() {
            return ++value;
        }
    }

    public interface Fragile {}

    public static class Throwing implements Fragile {
        public Throwing() {
            throw new IllegalStateException("not today");
        }
    }

    public static class Working implements Fragile {}

    @Test
    void aProviderThatAConstructorLoadsIsChecked() {
        verified(checkProvider(0));
        violated(checkProvider(1), "not-linearizable");
    }

    private static Result checkProvider(int index) {
        return Heddle.test(() -> ServiceLoader.load(Counter.class).stream()
                        .toList()
                        .get(index)
                        .get())
                .operation("next", Counter::next)
                .scenarios(3)
                .run();
    }

    @Test
    void oneLoaderIsNotSafeForTwoThreads() {
        verified(Heddle.explore(() -> inParallel(
                        () -> assertEquals(2, count(ServiceLoader.load(Counter.class))),
                        () -> assertEquals(2, count(ServiceLoader.load(Counter.class)))))
                .run());
        violated(
                Heddle.explore(() -> {
                            ServiceLoader<Counter> shared = ServiceLoader.load(Counter.class);
                            Runnable use = () -> assertEquals(2, count(shared));
                            inParallel(use, use);
                        })
                        .run(),
                "exception");
    }

    private static int count(ServiceLoader<?> services) {
        List<Object> all = new ArrayList<>();
        services.forEach(all::add);
        return all.size();
    }

    @TestFactory
    Stream<DynamicTest> asOnTheHost() {
        return Stream.of(
                sameAsHost("providers are kept until a reload", () -> {
                    ServiceLoader<Counter> services = ServiceLoader.load(Counter.class);
                    int first = services.iterator().next().next();
                    int second = services.findFirst().orElseThrow().next();
                    services.reload();
                    return List.of(first, second, services.iterator().next().next());
                }),
                sameAsHost("a broken provider does not hide the next", () -> {
                    List<String> seen = new ArrayList<>();
                    Iterator<Fragile> providers =
                            ServiceLoader.load(Fragile.class).iterator();
                    for (int i = 0; i < 3; i++) {
                        try {
                            seen.add(providers.next().getClass().getSimpleName());
                        } catch (ServiceConfigurationError e) {
                            seen.add(e.getMessage());
                        }
                    }
                    return seen + thrown(providers::next);
                }),
                sameAsHost(
                        "no provider", () -> ServiceLoader.load(Runnable.class).findFirst()),
                sameAsHost(
                        "the JDK's modules",
                        () -> ServiceLoader.load(ModuleLayer.boot(), FileSystemProvider.class).stream()
                                .map(provider -> provider.type().getName())
                                .toList()),
                sameAsHost("a loader that sees none", () -> count(ServiceLoader.loadInstalled(Counter.class))),
                sameAsHost(
                        "a loader that the check makes",
                        () -> count(ServiceLoader.load(
                                Counter.class, new ClassLoader(ServicesTest.class.getClassLoader()) {}))),
                sameAsHost(
                        "an XML parser",
                        () -> DocumentBuilderFactory.newInstance()
                                .newDocumentBuilder()
                                .parse(new ByteArrayInputStream("<a b='c'/>".getBytes(StandardCharsets.UTF_8)))
                                .getDocumentElement()
                                .getAttribute("b")),
                sameAsHost("the caller, by which libraries choose a loader", Callee::describeCaller),
                sameAsHost(
                        "a walker that keeps no classes",
                        () -> thrown(() -> StackWalker.getInstance().getCallerClass())));
    }

    private static final class Callee {
        static Object describeCaller() {
            return inner();
        }

        private static Object inner() {
            StackWalker walker = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
            return walker.getCallerClass() + " "
                    + walker.walk(
                            frames -> frames.limit(2).map(Callee::describe).toList());
        }

        private static String describe(StackFrame frame) {
            return frame.getDeclaringClass() + frame.getMethodName() + frame.getMethodType() + frame.getLineNumber();
        }
    }

    @Test
    void log4jStartsAndStops() {
        Checks.holds(Heddle.explore(() -> {
                    LoggerContext context = new LoggerContext("checked");
                    assertEquals("a", context.getLogger("a").getName());
                    context.updateLoggers();
                    context.stop();
                })
                .run());
    }
}
