package dev.heddle.grader.internal.confinement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.grader.internal.Course;
import dev.heddle.grader.internal.assignment.Primitive;
import dev.heddle.grader.internal.child.InProcess;
import dev.heddle.grader.internal.score.Grade;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RulesTest {
    @TempDir
    Path folder;

    private Grade lock(String rules, String members, String first) throws IOException {
        return InProcess.grade(folder, Course.LOCK + "rules: {" + rules + "}\n", Course.peterson(members, first));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            compare-and-set    | AtomicInteger a = new AtomicInteger();  | a.compareAndSet(0, 0);               | uses compare-and-set (in AtomicInteger.compareAndSet)
            compare-and-set    | AtomicInteger a = new AtomicInteger();  | a.compareAndSet(5, 6);               | uses compare-and-set
            read-modify-write  | AtomicInteger a = new AtomicInteger();  | a.getAndSet(me);                     | uses an atomic update
            synchronized       | ''                                      | synchronized (this) {}               | uses synchronized
            synchronized       | Vector<Integer> v = new Vector<>();     | v.size();                            | uses synchronized (in Vector.size)
            locks              | java.util.concurrent.locks.Lock l = new java.util.concurrent.locks.ReentrantLock(); | l.lock(); l.unlock(); | uses java.util.concurrent.locks (in ReentrantLock.lock)
            concurrent-classes | Semaphore s = new Semaphore(2);         | s.acquire(); s.release();            | uses a collection or synchronizer of java.util.concurrent (in Semaphore.acquire)
            concurrent-classes | Map<Integer, Integer> m = new ConcurrentHashMap<>(Map.of(0, 0, 1, 0)); | m.put(me, 1); | uses a collection or synchronizer
            """)
    void eachPrimitiveIsABreachUnlessItIsAllowed(String primitive, String members, String first, String breach)
            throws IOException {
        String others = Arrays.stream(Primitive.values())
                .map(Primitive::toString)
                .filter(name -> !name.equals(primitive))
                .collect(Collectors.joining(","));
        Grade forbidden = lock("primitives: [" + others + "]", members, first);
        assertThat(forbidden.score()).isEqualTo("0 of 6");
        assertThat(forbidden.firstProblem()).startsWith("Mine.java:6 " + breach);
        Grade allowed = lock("primitives: [" + primitive + "]", members, first);
        assertThat(allowed.score()).as(allowed.firstProblem()).isEqualTo("6 of 6");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            synchronized void unused() {}                                      | if (me > 5) unused();
            AtomicInteger a = new AtomicInteger(); { a.getAndIncrement(); }    | a.set(a.get() & 0);
            ''                                                                 | new StringBuffer().append(me); System.out.println("at " + me);
            ThreadLocal<Integer> id = new ThreadLocal<>();                     | id.set(me); Thread.yield(); Thread.sleep(1);
            """)
    void whatNeverTouchesAnotherThreadIsNoBreach(String members, String first) throws IOException {
        Grade grade = lock("primitives: read-write", members, first);
        assertThat(grade.score()).as(grade.firstProblem()).isEqualTo("6 of 6");
    }

    @Test
    void aBreachInOneRareScheduleIsFound() throws IOException {
        assertThat(lock(
                                "primitives: read-write",
                                "",
                                "if (one && victim == 0 && me == 0 && !one) synchronized (this) {}")
                        .firstProblem())
                .startsWith("Mine.java:6 uses synchronized");
    }

    @Test
    void aStubEarnsNothingForKeepingTheRules() throws IOException {
        String rules = "primitives: read-write, points: 1";
        assertThat(lock(rules, "", "").score()).isEqualTo("7 of 7");
        assertThat(lock(rules, "", "if (me >= 0) throw new UnsupportedOperationException();")
                        .score())
                .isEqualTo("0 of 7");
    }

    @Test
    void startingAThreadIsABreach() throws IOException {
        assertThat(lock("primitives: read-write", "", "new Thread(() -> {}).start();")
                        .firstProblem())
                .startsWith("Mine.java:6 uses a thread of its own");
    }

    @Test
    void singleWriterRegistersPassAndSharedNodesDoNot() throws IOException {
        String assignment =
                "{format: 1, name: S, class: S, rules: {single-writer: true}, checks: [{name: S, suite: snapshot, processes: 2, scenarios: 8, points: 5}]}";
        String snapshot = """
                class S {
                    static class Box { volatile int value; }
                    final java.util.concurrent.atomic.AtomicReferenceArray<Box> boxes;
                    S(int n) { boxes = new java.util.concurrent.atomic.AtomicReferenceArray<>(new Box[] {new Box(), new Box()}); }
                    synchronized void update(int p, int v) { Box box = new Box(); boxes.set(p, box); box.value = v; MORE }
                    synchronized int[] scan() { return new int[] {boxes.get(0).value, boxes.get(1).value}; }
                }
                """;
        assertThat(InProcess.grade(folder, assignment, snapshot.replace("MORE", ""))
                        .score())
                .isEqualTo("5 of 5");
        String meddles = "Box other = boxes.get(1 - p); if (other.value > 0) other.value = other.value;";
        assertThat(InProcess.grade(folder, assignment, snapshot.replace("MORE", meddles))
                        .firstProblem())
                .startsWith("Mine.java:5 writes a register that another thread writes too");
    }

    @Test
    void providedClassesMayUseAnything() throws IOException {
        Course.write(
                folder.resolve("given/Bit.java"),
                "package course; public class Bit { int v; public synchronized void set(int to) { v = to; } }");
        String assignment = Course.LOCK + "provided: given\nrules: {primitives: read-write}\n";
        assertThat(InProcess.grade(folder, assignment, Course.peterson("Bit bit = new Bit();", "bit.set(me);"))
                        .score())
                .isEqualTo("6 of 6");
    }

    @Test
    void petersonsVictimHasTwoWriters() throws IOException {
        Grade grade = lock("single-writer: true, points: 1", "", "");
        assertThat(grade.score()).isEqualTo("6 of 7");
        assertThat(grade.firstProblem())
                .startsWith("Mine.java:8 writes a register that another thread writes too, at Mine.java:8");
    }

    @Test
    void petersonNeedsThreeRegistersAndPrivateCellsAreFree() throws IOException {
        assertThat(lock("registers: 3", "int[] own = new int[2]; final int constant = 1;", "own[me] = 1 - own[me];")
                        .score())
                .isEqualTo("6 of 6");
        assertThat(lock("registers: 2", "", "").firstProblem())
                .matches("Mine.java:[789] uses shared register number 3. The assignment allows at most 2.");
    }

    @Test
    void stepsAreCountedForEachCall() throws IOException {
        String assignment =
                "{format: 1, name: R, class: R, rules: {steps: 2}, checks: [{name: R, suite: register, scenarios: 5, points: 5}]}";
        String register =
                "class R { volatile int v;\n void write(int to) { v = to; }\n int read() { int seen = v; seen = v; return seen; } }";
        assertThat(InProcess.grade(folder, assignment, register).score()).isEqualTo("5 of 5");
        Grade grade = InProcess.grade(folder, assignment, register.replace("return seen", "return v"));
        assertThat(grade.score()).isEqualTo("0 of 5");
        assertThat(grade.firstProblem()).startsWith("Mine.java:3 takes a call past the 2 steps");
    }
}
