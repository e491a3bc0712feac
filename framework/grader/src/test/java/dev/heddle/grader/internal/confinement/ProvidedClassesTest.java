package dev.heddle.grader.internal.confinement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.grader.internal.Course;
import dev.heddle.grader.internal.child.InProcess;
import dev.heddle.grader.internal.score.Grade;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProvidedClassesTest {
    private static final String REGISTER =
            "{format: 1, name: R, class: R, provided: given, rules: {%s}, checks: [{name: R, suite: register, threads: 2, calls: 1, scenarios: 20, points: 5}]}";

    @TempDir
    Path folder;

    @BeforeEach
    void provide() throws IOException {
        Course.write(folder.resolve("given/Cell.java"), """
                public class Cell {
                    private final java.util.concurrent.atomic.AtomicInteger value = new java.util.concurrent.atomic.AtomicInteger();
                    private int copy;
                    public volatile int open;
                    public synchronized void set(int to) { value.getAndSet(to); copy = to; }
                    public synchronized int get() { return Math.max(value.get(), copy); }
                    public static void run(Runnable action) { action.run(); }
                }
                """);
    }

    private Grade grade(String rules, String members, String write) throws IOException {
        return InProcess.grade(
                folder,
                REGISTER.formatted(rules),
                "class R { final Cell cell = new Cell(); " + members + "\n int read() { return cell.get(); }\n"
                        + " void write(int to) { cell.set(to); " + write + " } }");
    }

    @Test
    void whatHappensInsideBreaksNoRuleAndACallIsOneStep() throws IOException {
        Grade grade = grade("primitives: read-write, single-writer: true, registers: 1, steps: 1", "", "");
        assertThat(grade.score()).as(grade.firstProblem()).isEqualTo("5 of 5");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            single-writer: true    | ''                   | cell.open = to;                      | writes a register that another thread writes too
            single-writer: true    | volatile int a;      | Cell.run(() -> a = to);              | writes a register that another thread writes too
            registers: 1           | volatile int a, b;   | Cell.run(() -> a = b = to);          | uses shared register number 2
            primitives: read-write | ''                   | synchronized (cell) {}               | uses synchronized
            primitives: read-write | java.util.concurrent.atomic.AtomicInteger n = new java.util.concurrent.atomic.AtomicInteger(); | Cell.run(n::incrementAndGet); | uses an atomic update
            steps: 1               | ''                   | cell.get();                          | takes a call past the 1 steps
            steps: 2               | volatile int a, b;   | Cell.run(() -> a = b = to);          | takes a call past the 2 steps
            """)
    void theSubmissionsOwnDeedsStillCount(String rules, String members, String write, String breach)
            throws IOException {
        Grade grade = grade(rules, members, write);
        assertThat(grade.score()).isEqualTo("0 of 5");
        assertThat(grade.firstProblem()).startsWith("Mine.java:3 " + breach);
    }

    /** Which thread gets which number differs between runs, so each cell of the lock is written by both. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ID.get()                                             | single-writer: true | ''                           | ''
            IDS.computeIfAbsent(Thread.currentThread(), t -> IDS.size()) | single-writer: true | ''                   | ''
            ID.get()                                             | registers: 2        | own[me] = 1 - own[me];       | ''
            ID.get()                                             | single-writer: true | own[0] = 1; own[0] = 0;      | writes a register that another thread writes too
            ID.get()                                             | single-writer: true | if (want[0]) own[0] = 0;     | ''
            ID.get()                                             | single-writer: true | if (want[1 - me]) own[0] = 0; | writes a register that another thread writes too
            ID.get()                                             | registers: 2        | own[me] = own[1 - me];       | uses shared register number 3
            """)
    void whereAProvidedClassNumbersTheThreadsOnlyOneRunCounts(String id, String rules, String first, String breach)
            throws IOException {
        Course.write(folder.resolve("given/Ids.java"), """
                package course;
                public class Ids {
                    static int next;
                    static final ThreadLocal<Integer> ID = ThreadLocal.withInitial(() -> next++);
                    static final java.util.Map<Thread, Integer> IDS = new java.util.concurrent.ConcurrentHashMap<>();
                    public static synchronized int get() { return %s; }
                }
                """.formatted(id));
        Grade grade =
                InProcess.grade(folder, Course.LOCK + "provided: given\nrules: {" + rules + "}", """
                package course;
                public class MyLock {
                    final boolean[] want = new boolean[2];
                    final int[] own = new int[2];
                    public void lock() {
                        int me = Ids.get(); %s
                        do { want[me] = false; while (me == 1 && want[0]) {} want[me] = true; } while (me == 1 && want[0]);
                        while (me == 0 && want[1]) {}
                    }
                    public void unlock() { want[Ids.get()] = false; }
                }
                """.formatted(first));
        assertThat(grade.score()).as(grade.firstProblem()).isEqualTo(breach.isEmpty() ? "6 of 6" : "0 of 6");
        assertThat(grade.firstProblem()).contains(breach);
    }

    @Test
    void inheritingIsFreeFromAProvidedClassAndNotFromTheJdk() throws IOException {
        String queue = REGISTER.formatted("primitives: read-write").replace("suite: register", "suite: queue");
        String jdk = "java.util.concurrent.ConcurrentLinkedQueue<Integer>";
        Course.write(folder.resolve("given/Ready.java"), "public class Ready extends " + jdk + " {}");
        assertThat(InProcess.grade(folder, queue, "class R extends Ready {}").score())
                .isEqualTo("5 of 5");
        assertThat(InProcess.grade(folder, queue, "class R extends " + jdk + " {}")
                        .firstProblem())
                .startsWith("R uses a collection or synchronizer of java.util.concurrent");
    }
}
