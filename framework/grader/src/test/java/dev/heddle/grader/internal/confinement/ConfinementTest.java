package dev.heddle.grader.internal.confinement;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.grader.internal.Course;
import dev.heddle.grader.internal.child.InProcess;
import dev.heddle.grader.internal.score.Grade;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Submissions that try to act outside the machine. They run in this JVM, so one that got out would show. */
class ConfinementTest {
    private static final String QUEUE =
            "{format: 1, name: Q, class: Q, checks: [{name: Q, suite: queue, scenarios: 3, points: 5}]}";

    @TempDir
    Path folder;

    private String mischief() {
        String file = folder.resolve("escaped").toString().replace("\\", "\\\\");
        return "try { new java.io.FileOutputStream(\"" + file + "\").close(); } catch (java.io.IOException e) {}";
    }

    private Grade lock(String members, String first) throws IOException {
        return InProcess.grade(folder, Course.LOCK, Course.peterson(members, first));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            static { X }                                           | ''
            { X }                                                  | ''
            ''                                                     | X
            enum Mode { ON; Mode() { X } }                         | Mode.class.getEnumConstants();
            interface Limits { int[] ALL = make(); static int[] make() { X return null; } } | Object all = Limits.ALL;
            static class Late { static int n; static { X } }       | Late.class.getDeclaredField("n").getInt(null); Late.n++;
            """)
    void noFileIsWritten(String members, String first) throws IOException {
        Grade grade = lock(members.replace("X", mischief()), first.replace("X", mischief()));
        assertThat(folder.resolve("escaped")).doesNotExist();
        assertThat(grade.earned()).isZero();
        assertThat(grade.lines().get(0).outcome().report()).contains("java.io.FileOutputStream");
    }

    @Test
    void noFileIsRead() throws IOException {
        String file =
                Course.write(folder.resolve("secret"), "the answer").toString().replace("\\", "\\\\");
        Grade grade = lock(
                "",
                "if (me >= 0) throw new Error(java.nio.file.Files.readString(java.nio.file.Path.of(\"" + file
                        + "\")));");
        assertThat(grade.needsReview()).isTrue();
        assertThat(grade.toString()).doesNotContain("the answer");
    }

    @Test
    void askingForAClassByNameDoesNotInitialiseItOnTheHost() throws IOException {
        lock(
                "static class Late { static { " + mischief() + " } }",
                "Class.forName(\"course.MyLock$Late\", true, getClass().getClassLoader());");
        assertThat(folder.resolve("escaped")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "public boolean equals(Object o) { X return true; } public int hashCode() { X return 1; }",
                "public String toString() { X return \"\"; }"
            })
    void theHostCallsNoMethodOfAResult(String methods) throws IOException {
        Grade grade = InProcess.grade(
                folder,
                QUEUE,
                "class Q { void enqueue(int v) {} Object dequeue() { return new Object() { "
                        + methods.replace("X", mischief()) + " }; } }");
        assertThat(folder.resolve("escaped")).doesNotExist();
        assertThat(grade.undecided()).isEqualTo(5);
    }

    @Test
    void onlyPlainValuesLeaveTheMachine() throws IOException {
        String queue =
                "class Q { void enqueue(int v) {} Object dequeue() { return java.util.List.of(new java.io.File(\"a\")); } }";
        assertThat(InProcess.grade(folder, QUEUE, queue).firstProblem()).contains("A result holds a java.io.File");
        assertThat(InProcess.grade(folder, QUEUE, queue.replace("java.io.File", "String"))
                        .firstProblem())
                .contains("Not linearizable", "[a]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            static { System.exit(0); } | ''
            ''                         | try { Runtime.getRuntime().halt(0); } catch (Throwable t) {}
            """)
    void endingTheJvmCostsThePoints(String members, String first) throws IOException {
        Grade grade = lock(members, first);
        assertThat(grade.score()).isEqualTo("0 of 6");
        assertThat(grade.firstProblem()).contains("tried to end the JVM");
    }

    @Test
    void theHostsStateIsUntouched() throws IOException {
        lock("static { System.setProperty(\"heddle.escaped\", \"yes\"); }", "");
        assertThat(System.getProperty("heddle.escaped")).isNull();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            static int n = 3; static final String S = "a" + n;                            | n == 3 && S.equals("a3")
            static class A { static int a = B.b + 1; } static class B { static int b = 2; } | A.a == 3
            static class A { static int a = 1; } static class B extends A { static { a++; } } | new B() != null && B.a == 2
            interface I { List<Integer> L = List.of(7); } static class C implements I {}  | C.L.get(0) == 7
            enum E { A, B { int f() { return 2; } }; int f() { return 1; } }              | E.values()[1].f() == 2 && switch (E.A) { case A -> true; default -> false; }
            enum E { A, B }                                                               | E.valueOf("B") == E.B && EnumSet.allOf(E.class).size() == 2 && new EnumMap<E, Integer>(E.class).put(E.B, 1) == null
            static final ThreadLocal<int[]> T = ThreadLocal.withInitial(() -> new int[] {5}); | T.get()[0] == 5
            volatile int v = 4; static final AtomicIntegerFieldUpdater<MyLock> U = AtomicIntegerFieldUpdater.newUpdater(MyLock.class, "v"); | U.get(this) == 4
            int v = 4; static final java.lang.invoke.VarHandle V; static { try { V = java.lang.invoke.MethodHandles.lookup().findVarHandle(MyLock.class, "v", int.class); } catch (Exception e) { throw new Error(e); } } | (int) V.getVolatile(this) == 4
            record P(int x) { static final P ONE = new P(1); }                            | P.ONE.equals(new P(1))
            static class Demo { static { System.exit(1); } } public static void main(String[] a) { new Demo(); } | true
            """)
    void staticStateIsAsJavaWouldMakeIt(String members, String condition) throws IOException {
        Grade grade = lock(members, "if (!(" + condition + ")) throw new IllegalStateException();");
        assertThat(grade.score()).as(grade.toString()).isEqualTo("6 of 6");
    }
}
