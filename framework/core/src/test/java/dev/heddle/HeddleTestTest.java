package dev.heddle;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** Has JUnit run the classes below, which the build does not run by itself. */
class HeddleTestTest {
    /** By test: its status, its report entries, and the message of its failure. */
    private static Map<String, String> run(Class<?> type) {
        Map<String, String> entries = new TreeMap<>();
        Map<String, String> results = new TreeMap<>();
        LauncherFactory.create()
                .execute(
                        LauncherDiscoveryRequestBuilder.request()
                                .selectors(DiscoverySelectors.selectClass(type))
                                .build(),
                        new TestExecutionListener() {
                            @Override
                            public void reportingEntryPublished(TestIdentifier test, ReportEntry entry) {
                                entries.merge(
                                        test.getDisplayName(),
                                        entry.getKeyValuePairs().toString(),
                                        String::concat);
                            }

                            @Override
                            public void executionFinished(TestIdentifier test, TestExecutionResult result) {
                                if (test.isTest() || result.getThrowable().isPresent()) {
                                    results.put(
                                            test.getDisplayName(),
                                            result.getStatus() + " " + entries.getOrDefault(test.getDisplayName(), "")
                                                    + result.getThrowable()
                                                            .map(Throwable::getMessage)
                                                            .orElse(""));
                                }
                            }
                        });
        return results;
    }

    private static void inParallel(Runnable left, Runnable right) throws InterruptedException {
        Thread other = new Thread(left);
        other.start();
        right.run();
        other.join();
    }

    static class Counting {
        private final AtomicInteger count = new AtomicInteger(10);
        private int expected;

        @BeforeEach
        void setUp() {
            expected = count.incrementAndGet() + 2;
        }

        @AfterEach
        void bothCounted(TestInfo info) {
            assertEquals(expected, count.get(), info.getDisplayName());
            assertEquals(13, expected);
        }

        @HeddleTest
        void atomic() throws InterruptedException {
            inParallel(count::incrementAndGet, count::incrementAndGet);
        }

        @Test
        @HeddleTest
        void racy() throws InterruptedException {
            inParallel(() -> count.set(count.get() + 1), count::incrementAndGet);
        }

        @Test
        void ordinary() {
            count.addAndGet(2);
        }

        @Nested
        class Inner {
            @BeforeEach
            void addOne() {
                count.incrementAndGet();
            }

            @HeddleTest
            void nested() throws InterruptedException {
                inParallel(count::incrementAndGet, count::get);
            }
        }
    }

    @Test
    void eachRunHasItsOwnFieldsSetUpAndTearDown() {
        Map<String, String> results = run(Counting.class);
        assertThat(results).hasSize(4);
        assertThat(results.get("atomic()")).isEqualTo("SUCCESSFUL {heddle.verdict=verified}");
        assertThat(results.get("nested()")).isEqualTo("SUCCESSFUL {heddle.verdict=verified}");
        assertThat(results.get("ordinary()")).isEqualTo("SUCCESSFUL ");
        assertThat(results.get("racy()"))
                .startsWith("FAILED Counting.racy: violated.")
                .contains(
                        "The test threw AssertionFailedError: racy() ==> expected: <13> but was: <12>",
                        "@HeddleTest(replay = ")
                .doesNotContain("TestRun");
    }

    static class Publishing {
        private int data;
        private boolean ready;

        private void publish() throws InterruptedException {
            inParallel(
                    () -> {
                        data = 1;
                        ready = true;
                    },
                    () -> assertTrue(!ready || data == 1));
        }

        @HeddleTest
        void byDefault() throws InterruptedException {
            publish();
        }

        @HeddleTest(memory = Memory.SEQUENTIAL)
        void sequential() throws InterruptedException {
            publish();
        }

        @HeddleTest
        void leavesAFailureUnread() {
            CompletableFuture<Integer> failed = CompletableFuture.supplyAsync(() -> 1 / data);
            while (!failed.isDone()) {
                Thread.onSpinWait();
            }
        }

        @HeddleTest(sample = 20)
        void sampled() throws InterruptedException {
            inParallel(Thread::yield, Thread::yield);
        }

        @HeddleTest(time = "soon")
        void badTime() {
            data++;
        }

        @HeddleTest
        void assumes() {
            assumeTrue(ready);
        }
    }

    @Test
    void javasModelIsTheDefaultAndGapsAndWarningsReachTheReport() {
        Map<String, String> results = run(Publishing.class);
        assertThat(results.get("byDefault()")).startsWith("FAILED").contains("stale");
        assertThat(results.get("sequential()")).startsWith("SUCCESSFUL").contains("heddle.warning=");
        assertThat(results.get("leavesAFailureUnread()")).contains("heddle.verdict=passed", "heddle.gap=");
        assertThat(results.get("sampled()")).contains("heddle.verdict=passed");
        assertThat(results.get("badTime()")).startsWith("FAILED The time of @HeddleTest must be like");
        assertThat(results.get("assumes()")).startsWith("ABORTED");
    }

    static class Injector implements TestInstancePostProcessor {
        @Override
        public void postProcessTestInstance(Object instance, ExtensionContext context) {
            ((Whole) instance).injected = "given";
        }
    }

    @HeddleTest
    @ExtendWith(Injector.class)
    static class Whole {
        String injected;

        @ParameterizedTest(name = "{0}")
        @ValueSource(ints = {0, 1})
        void adds(int amount) throws InterruptedException {
            AtomicInteger sum = new AtomicInteger();
            inParallel(() -> sum.set(sum.get() + amount), () -> sum.set(sum.get() + amount));
            assertEquals(2 * amount, sum.get());
            assertEquals("given", injected);
        }

        @TestFactory
        List<DynamicTest> factory() {
            return List.of();
        }
    }

    @Test
    void onAClassItExploresEveryTestOrSaysThatItCannot() {
        Map<String, String> results = run(Whole.class);
        assertThat(results.get("0")).isEqualTo("SUCCESSFUL {heddle.verdict=verified}");
        assertThat(results.get("1")).startsWith("FAILED Whole.adds: violated.");
        assertThat(results.get("factory()")).startsWith("FAILED @HeddleTest cannot explore");
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    static class Shared {
        private final List<String> log = new ArrayList<>();

        @HeddleTest
        void writes() {
            log.add("once");
            assertEquals(1, log.size());
        }
    }

    @Test
    void aWriteThatLaterTestsOfASharedInstanceWillNotSeeIsAGap() {
        assertThat(run(Shared.class).get("writes()")).contains("heddle.verdict=passed", "will not see a write");
    }
}
