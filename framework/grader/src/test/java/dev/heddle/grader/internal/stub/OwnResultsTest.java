package dev.heddle.grader.internal.stub;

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

/** Results that are the submission's own enums and records. */
class OwnResultsTest {
    private static final String ASSIGNMENT =
            "{format: 1, name: G, class: Gate, tests: tests, checks: [{name: G, test: Checks#check, scenarios: 4, points: 5}]}";

    @TempDir
    Path folder;

    private Grade grade(String against, String members, String gate) throws IOException {
        Course.write(folder.resolve("tests/Checks.java"), """
                import java.util.*; import dev.heddle.*;
                public class Checks {
                    static Check<?> check() { return Heddle.test(Gate::new).operation("pass", gate -> (Object) gate.pass())%s; }
                    %s
                }
                """.formatted(against, members));
        return InProcess.grade(folder, ASSIGNMENT, gate);
    }

    private static String gate(String types, String result) {
        return "import java.util.*; class Gate { enum Place { FIRST, LATER } " + types
                + " volatile boolean used; synchronized Object pass() { Place p = used ? Place.LATER : Place.FIRST;"
                + " used = true; return " + result + "; } }";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                       | p                                     | returned FIRST
            enum E { A { public String toString() { return ""; } }, B; final String name = ""; } | E.values()[p.ordinal()] | returned A
            record T(Place p, long n) {}                             | new T(p, 1)                           | T[p=FIRST, n=1]
            record T(int[] all) { public int hashCode() { return 0; } } | new T(new int[] {p.ordinal()})     | T[all=[0]]
            record A() {} record B() {}                              | p == Place.FIRST ? new A() : new B()  | returned A
            record T(Object o) {}                                    | List.of(new T(new T(Optional.of(p)))) | [T[o=T[o=Optional[FIRST]]]]
            record T(Place p) {}                                     | new HashSet<>(Set.of(new T(p), new T(null))) | T[p=FIRST]
            ''                                                       | new Place[] {p}                       | returned [FIRST]
            ''                                                       | EnumSet.of(p)                         | returned [FIRST]
            ''                                                       | new EnumMap<>(Map.of(p, 1))           | returned {FIRST=1}
            """)
    void theyAreComparedByContent(String types, String result, String shown) throws IOException {
        Grade right = grade("", "", gate(types, result));
        assertThat(right.score()).as(right.firstProblem()).isEqualTo("5 of 5");
        Grade wrong = grade("", "", gate(types, result).replace("synchronized", ""));
        assertThat(wrong.score()).isEqualTo("0 of 5");
        assertThat(wrong.firstProblem()).contains("Not linearizable", shown);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            record T(Place p) { public boolean equals(Object o) { return true; } } | new T(p)
            record T(Object o) {} static class Plain {}                            | new T(new Plain())
            record T(Object o) {}                                                  | new T(new Object())
            static class T { static final T INSTANCE = new T(); private T() {} }   | T.INSTANCE
            """)
    void whatOnlyItsOwnCodeCouldCompareIsUndecided(String types, String result) throws IOException {
        assertThat(grade("", "", gate(types, result)).undecided()).isEqualTo(5);
    }

    @Test
    void aSequentialClassMayNameThemUnlessTheyHideAnotherClass() throws IOException {
        String sequential =
                "public static class Spec { int n; public Object pass() { return n++ == 0 ? Turn.FIRST : Turn.LATER; } }";
        String right = gate("", "Turn.valueOf(p.name())") + " enum Turn { FIRST, LATER }";
        Grade grade = grade(".against(Spec.class)", sequential, right);
        assertThat(grade.score()).as(grade.firstProblem()).isEqualTo("5 of 5");
        assertThat(grade(".against(Spec.class)", sequential, right.replace("used = true", ""))
                        .score())
                .isEqualTo("0 of 5");
        assertThat(grade(
                                ".against(Spec.class)",
                                sequential.replace("int n;", "int n; Object bits = new BitSet();"),
                                right + " record BitSet() {}")
                        .firstProblem())
                .contains("would use the submission's class BitSet");
    }

    @Test
    void aConstantThatATestReadsOutsideTheMachineIsNotTakenForNull() throws IOException {
        Grade grade = grade(
                ".against(Spec.class)",
                "static final Object ONLY = Gate.Place.FIRST; public static class Spec { public Object pass() { return ONLY; } }",
                gate("", "Place.FIRST"));
        assertThat(grade.undecided()).isEqualTo(5);
        assertThat(grade.firstProblem()).contains("Gate$Place.FIRST would have to run outside the machine");
    }

    @Test
    void aReadySuiteCannotJudgeThem() throws IOException {
        assertThat(InProcess.grade(
                                folder,
                                "{format: 1, name: Q, class: Q, checks: [{name: Q, suite: queue, scenarios: 3, points: 5}]}",
                                "class Q { enum R { EMPTY } void enqueue(int v) {} Object dequeue() { return R.EMPTY; } }")
                        .undecided())
                .isEqualTo(5);
    }
}
