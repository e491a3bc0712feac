package dev.heddle.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a user's own test class meets: regression tests that it takes in, and warnings of checks that never ran. */
class PastedTestsTest {
    private static final String INTRODUCTION = "As a regression test:\n";

    @TempDir
    Path folder;

    private PastedProject.Outcome run(String members) throws IOException, ClassNotFoundException {
        PastedProject project = new PastedProject(folder);
        project.paste("src/test/java/example/OwnTest.java", """
                package example;
                import dev.heddle.Heddle;
                import dev.heddle.HeddleTest;
                import org.junit.jupiter.api.Test;
                class OwnTest {
                    static class Counter {
                        int count;
                        @dev.heddle.Operation int next() { return ++count; }
                    }
                """ + members.indent(4) + "}\n");
        return project.test("OwnTest", Map.of());
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
        @Test void counts() throws Exception {
            Heddle.test(Counter::new).operation("next", Counter::next).verify();
        }
        """, """
        @Test void counts() { check(); }
        private static void check() {
            Heddle.test(Counter::new)
                    .operation("next", Counter::next)
                    .verify();
        }
        """, """
        @Test void counts() { Heddle.test(Counter.class).memory(dev.heddle.Memory.JAVA).verify(); }
        """, """
        @HeddleTest(memory = dev.heddle.Memory.SEQUENTIAL, longTimeouts = "2s")
        void counts() throws Exception {
            Counter counter = new Counter();
            Thread other = new Thread(counter::next);
            other.start();
            counter.next();
            other.join();
            org.junit.jupiter.api.Assertions.assertEquals(2, counter.count);
        }
        """})
    void aRegressionTestCompilesAndMeetsTheSameSchedule(String test) throws Exception {
        String report = run(test).output();
        assertThat(report).contains(INTRODUCTION);
        PastedProject.Outcome both = run(test
                + report.substring(report.indexOf(INTRODUCTION) + INTRODUCTION.length())
                        .stripIndent());
        assertThat(both.failed()).isEqualTo(2);
        assertThat(both.output()).contains("This is the schedule that the replay token names");
    }

    @Test
    void aCheckThatIsDroppedIsNamedAndOneThatIsBuiltOnIsNot() throws Exception {
        String output = run("""
                final dev.heddle.ObjectCheck<Counter> base = Heddle.test(Counter.class).scenarios(1);
                @Test void forgets() { Heddle.test(Counter::new).operation("next", Counter::next); }
                @Test void dropsACopy() {
                    base.seed(3);
                    base.run();
                }
                @Test void buildsOn() { base.seed(4).run(); }
                """).output();
        assertThat(output.lines())
                .hasSize(2)
                .allMatch(line -> line.contains("was never run"))
                .anyMatch(line -> line.contains("forgets(OwnTest.java:11)"))
                .anyMatch(line -> line.contains("dropsACopy(OwnTest.java:13)"));
    }
}
