package dev.heddle.grader.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.submission.FileNames;
import dev.heddle.grader.internal.submission.Roster;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With real JVMs. */
class BatchTest {
    @TempDir
    Path folder;

    private final List<String> kept = new ArrayList<>();

    private void handIn(String name, String source) throws IOException {
        Course.write(FileNames.resolve(Files.createDirectories(folder.resolve("class")), name + ".java"), source);
    }

    private Batch batch(String assignment, int workers, int shard, int shards) throws IOException {
        Path output = folder.resolve("out");
        return new Batch(
                Course.assignment(folder, assignment),
                Roster.of(List.of(folder.resolve("class")), true, output),
                new Batch.Options(output, workers, shard, shards, false));
    }

    private Map<String, Grade> run(Batch batch) {
        kept.clear();
        return batch.run((grade, old) -> kept.addAll(old ? List.of(grade.name()) : List.of())).stream()
                .collect(Collectors.toMap(Grade::name, grade -> grade));
    }

    @Test
    void eachFaultCostsOnlyItsOwnSubmission() throws IOException {
        String fake =
                "System.out.println(\"{\\\"id\\\": \\\"Two/mutual-exclusion\\\", \\\"status\\\": \\\"passed\\\", \\\"summary\\\": \\\"\\\", \\\"report\\\": \\\"\\\"}\");";
        handIn("Иван Петров", Course.peterson());
        handIn("forger", Course.peterson("static { " + fake + " }", "").replace("victim = me;", "victim = 1 - me;"));
        handIn("endless", Course.peterson("", "for (long i = 0; i >= 0; i++) {}"));
        handIn(
                "flood",
                Course.peterson(
                        "static { for (int i = 0; i < 20_000; i++) System.out.println(\"a long line of chatter\"); }",
                        ""));
        Map<String, Grade> grades = run(batch(Course.LOCK, 2, 1, 1));
        assertThat(grades.get("Иван Петров").score()).isEqualTo("6 of 6");
        assertThat(grades.get("flood").score()).isEqualTo("6 of 6");
        assertThat(grades.get("forger").score()).isEqualTo("0 of 6");
        assertThat(grades.get("endless").firstProblem()).contains("endless loop", "endless.java:6");
        assertThat(grades.get("endless").earned()).isZero();
        assertThat(folder.resolve("out/forger/feedback.txt"))
                .content(StandardCharsets.UTF_8)
                .contains("in the critical section together", "forger.java:8");
        assertThat(folder.resolve("out/forger/feedback.html"))
                .content(StandardCharsets.UTF_8)
                .contains("victim = 1 - me;");
    }

    @Test
    void anInterruptedBatchResumesAndShardsAddUp() throws IOException {
        handIn("ann", "class A {}");
        handIn("bob", "class B {}");
        handIn("cyd", "class C {}");
        List<Grade> first = batch(Course.LOCK, 1, 1, 1)
                .run((grade, old) -> Thread.currentThread().interrupt());
        assertThat(Thread.interrupted()).isTrue();
        assertThat(first).extracting(Grade::name).containsExactly("ann");
        assertThat(folder.resolve("out/grades.csv"))
                .content(StandardCharsets.UTF_8)
                .contains("\"ann\",review,,6,0,6", "\"cyd\",pending");
        assertThat(run(batch(Course.LOCK, 2, 1, 2))).containsOnlyKeys("ann", "cyd");
        assertThat(kept).containsExactly("ann");
        assertThat(run(batch(Course.LOCK, 2, 2, 2))).containsOnlyKeys("bob");
        handIn("cyd", Course.peterson());
        assertThat(run(batch(Course.LOCK, 2, 1, 1)).get("cyd").score()).isEqualTo("6 of 6");
        assertThat(kept).containsExactlyInAnyOrder("ann", "bob");
    }

    @Test
    void theTimeLimitLeavesItUndecidedAndToBeTriedAgain() throws IOException {
        handIn("slow", Course.peterson());
        String endless = Course.LOCK.replace("suite: lock", "suite: lock\n    processes: 10\n    rounds: 1000")
                + "limits: {time: 1s}\n";
        Grade grade = run(batch(endless, 1, 1, 1)).get("slow");
        assertThat(grade.firstProblem()).isEqualTo("It ran past the time limit of 1 s.");
        assertThat(grade.undecided()).isEqualTo(6);
        assertThat(folder.resolve("out/slow/grade.json")).content().contains("\"digest\": \"\"");
    }

    @Test
    void underStressAnExitCostsOnlyThatCheck() throws IOException {
        String assignment =
                "{format: 1, name: R, class: R, checks: [{name: Real, suite: register, strategy: stress, scenarios: 1, points: 1}, {name: Model, suite: register, scenarios: 3, points: 4}]}";
        String register =
                "public class R { volatile int v; public int read() { return v; } public void write(int to) { v = to; } }";
        handIn("right", register);
        // The machine reports a smaller heap, so this exits only on real threads.
        handIn(
                "exits",
                register.replace(
                        "volatile",
                        "static { if (Runtime.getRuntime().maxMemory() > 400 << 20) System.exit(7); } volatile"));
        Map<String, Grade> grades = run(batch(assignment, 2, 1, 1));
        assertThat(grades.get("right").score()).isEqualTo("5 of 5");
        assertThat(grades.get("exits").score()).isEqualTo("4 of 5, with 1 undecided: NEEDS REVIEW");
        assertThat(grades.get("exits").firstProblem()).contains("status 7 while its code ran under stress");
    }
}
