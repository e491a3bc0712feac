package dev.heddle.grader.internal.child;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.grader.internal.Course;
import dev.heddle.grader.internal.score.Grade;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Grades a right and a wrong submission to the suites that the course kit has no assignment for. */
class SuitesTest {
    @TempDir
    Path folder;

    /** Takes the keys of the one check, and the members of the class. Gives each item's status, in their order. */
    private String statuses(String check, String members) throws IOException {
        return statuses("", check, members);
    }

    private String statuses(String keys, String check, String members) throws IOException {
        Grade grade = InProcess.grade(
                folder,
                "{format: 1, name: Work, class: Mine, " + keys + "checks: [{name: It, " + check + "}]}",
                "import java.util.*; import java.util.concurrent.*; import java.util.concurrent.atomic.*;"
                        + " import java.util.concurrent.locks.*; public class Mine {" + members + "}");
        return grade.lines().stream().map(line -> line.status().toString()).collect(Collectors.joining(" "));
    }

    @Test
    void consensusScoresEachPropertyThatWasShown() throws IOException {
        String check = "suite: consensus, processes: 3, points: {agreement: 1, validity: 1, wait-freedom: 1}";
        String cell = "AtomicInteger cell = new AtomicInteger(-1);";
        assertThat(statuses(check, cell + "int decide(int v) { cell.compareAndSet(-1, v); return cell.get(); }"))
                .isEqualTo("passed passed passed");
        assertThat(statuses(check, "Mine(int n) {} int decide(int me, int v) { return v; }"))
                .isEqualTo("failed blocked blocked");
        assertThat(statuses(check, "int decide(int v) { return 0; }")).isEqualTo("blocked failed blocked");
        assertThat(statuses(check, "int d; synchronized int decide(int v) { return d = d == 0 ? v : d; }"))
                .isEqualTo("passed passed failed");
    }

    @Test
    void javasMemoryModelIsAPropertyOfItsOwn() throws IOException {
        String check = "suite: register, scenarios: 10, points: {linearizability: 1, java-memory-model: 1}";
        String methods = " int value; int read() { return value; } void write(int v) { value = v; }";
        assertThat(statuses(check, "volatile" + methods)).isEqualTo("passed passed");
        assertThat(statuses(check, methods)).isEqualTo("passed failed");
    }

    @Test
    void aReadWriteLockScoresSharingAndEachSide() throws IOException {
        String check = "suite: read-write-lock, points: {mutual-exclusion: 1, concurrent-reading: 1,"
                + " writer-starvation-freedom: 1, abortability: 1, reentrancy: 1}";
        String monitor = """
                int readers; boolean writer;
                synchronized void lockRead() throws Exception { while (%s) wait(); readers++; }
                synchronized void unlockRead() { readers--; notifyAll(); }
                synchronized void lockWrite() throws Exception { while (writer || readers > 0) wait(); writer = true; }
                synchronized void unlockWrite() { writer = false; notifyAll(); }
                """;
        assertThat(statuses(check, monitor.formatted("writer"))).isEqualTo("passed passed failed failed failed");
        assertThat(statuses(check, monitor.formatted("writer || readers > 0"))).startsWith("passed failed");
        assertThat(statuses(check, "void lock() {} void unlock() {}")).startsWith("failed failed");
    }

    @Test
    void theChecksOwnInterruptsBreakNoRule() throws IOException {
        String check = "suite: lock, points: {mutual-exclusion: 1, abortability: 1}";
        String lock = """
                AtomicBoolean held = new AtomicBoolean();
                void lock() { while (!held.compareAndSet(false, true)) {} }
                void lockInterruptibly() throws Exception {
                    while (!held.compareAndSet(false, true)) if (Thread.interrupted()) throw new InterruptedException();
                }
                void unlock() { held.set(false); }
                """;
        assertThat(statuses("rules: {primitives: [compare-and-set], points: 1}, ", check, lock))
                .isEqualTo("passed passed passed");
    }

    @Test
    void aRegisterIsGradedByItsCondition() throws IOException {
        String check =
                "suite: register, correctness: %s, one-writer: true, processes: 2, calls: 2, scenarios: 30, points: %s";
        String flickering = """
                volatile int cell;
                Mine(int processes) {}
                int read(int me) { return cell; }
                void write(int value) { int old = cell; cell = value; cell = old; cell = value; }
                """;
        assertThat(statuses(check.formatted("regular-register", "{verdict: 1}"), flickering))
                .isEqualTo("passed");
        assertThat(statuses(check.formatted("linearizability", "1"), flickering))
                .isEqualTo("failed");
        assertThatThrownBy(() -> statuses(check.formatted("safe-register", "{linearizability: 1}"), flickering))
                .hasMessageContaining("Give the points to \"verdict\"");
    }

    @Test
    void threadIdsAreFixedByAProvidedMethod() throws IOException {
        Course.write(folder.resolve("given/Ids.java"), """
                public class Ids {
                    static final ThreadLocal<Integer> OWN = new ThreadLocal<>();
                    public static void set(int id) { OWN.set(id); }
                    public static int get() { return OWN.get(); }
                }
                """);
        String check = "suite: consensus, points: {agreement: 1}";
        String protocol = """
                AtomicIntegerArray proposed = new AtomicIntegerArray(2);
                AtomicBoolean taken = new AtomicBoolean();
                int decide(int v) { proposed.set(Ids.get(), v); return taken.getAndSet(true) ? proposed.get(1 - Ids.get()) : v; }
                """;
        assertThat(statuses("provided: given, ", check + ", thread-ids: 'Ids#set'", protocol))
                .isEqualTo("passed");
        assertThat(statuses("provided: given, ", check + ", thread-ids: 'Ids#sett'", protocol))
                .isEqualTo("undecided");
        assertThat(statuses("provided: given, ", check, protocol)).isEqualTo("failed");
    }

    @Test
    void aPriorityQueueIsMadeForItsPriorities() throws IOException {
        String check = "suite: priority-queue, priorities: 2, scenarios: 40, points: {linearizability: 1}";
        String bins = """
                int[] count;
                Mine(int range) { count = new int[range]; }
                synchronized void add(int p) { count[p]++; }
                %s int removeMin() {
                    for (int p = 0; p < count.length; p++) if (count[p] > 0) { count[p]--; return p; }
                    return -1;
                }
                """;
        assertThat(statuses(check, bins.formatted("synchronized"))).isEqualTo("passed");
        assertThat(statuses(check, bins.formatted(""))).isEqualTo("failed");
    }
}
