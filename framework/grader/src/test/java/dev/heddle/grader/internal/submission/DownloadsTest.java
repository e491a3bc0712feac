package dev.heddle.grader.internal.submission;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.grader.internal.Batch;
import dev.heddle.grader.internal.Course;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DownloadsTest {
    @TempDir
    Path folder;

    /** Lays the files out in one of the ways in which a download reaches the grader. */
    private List<Submission> roster(String form, Map<String, ?> files) throws IOException {
        Map<String, Object> placed = new TreeMap<>();
        files.forEach(
                (name, content) -> placed.put((form.startsWith("wrapped") ? "submissions/" : "") + name, content));
        Path download = folder.resolve("download");
        if (form.endsWith("zip")) {
            Course.write(download, Course.zip(placed));
        } else {
            for (Map.Entry<String, Object> file : placed.entrySet()) {
                Course.write(
                        download.resolve(file.getKey()),
                        file.getValue() instanceof byte[] bytes
                                ? bytes
                                : file.getValue().toString().getBytes(StandardCharsets.UTF_8));
            }
        }
        if (form.equals("operands")) {
            return Roster.of(
                    files.keySet().stream()
                            .map(name -> download.resolve(name.split("/", -1)[0]))
                            .toList(),
                    false,
                    folder);
        }
        return Roster.of(List.of(download), true, folder.resolve("out"));
    }

    private static String describe(Submission submission) {
        String texts;
        try {
            texts = SourceReader.read(submission, StandardCharsets.UTF_8).sources().stream()
                    .map(Source::text)
                    .sorted()
                    .toList()
                    .toString();
        } catch (RejectedException e) {
            texts = e.needsReview() ? "review" : "zero";
        }
        return submission.name() + " #" + submission.id() + (submission.late() ? " late " : " ") + texts;
    }

    @ParameterizedTest
    @ValueSource(strings = {"folder", "zip", "wrapped folder", "wrapped zip", "operands"})
    void canvasGivesOneSubmissionAStudent(String form) throws IOException {
        Map<String, ?> files = Map.of(
                "leeann_11_501_Lock-1.java", "a",
                "leeann_11_502_hw_3_4_Flag.java", "b",
                "leeann_11_503_report.pdf", "",
                "leeann_110_504_Lock.kt", "c",
                "de_la_cruzbo_LATE_12_505_work.zip", Course.zip(Map.of("src/Lock.java", "d")),
                "ngcy_13_text.html", "",
                "oddi_LATE_14_link.html", "",
                "anon_a1B2c_506_Lock.java", "e",
                "LATE_anon_x9Y8z_507_Lock.java", "f");
        assertThat(roster(form, files))
                .map(DownloadsTest::describe)
                .containsExactly(
                        "anon_a1B2c #a1B2c [e]",
                        "anon_x9Y8z #x9Y8z late [f]",
                        "de_la_cruzbo_12 #12 late [d]",
                        "leeann_11 #11 [a, b]",
                        "leeann_110 #110 [c]",
                        "ngcy_13 #13 review",
                        "oddi_14 #14 late review");
    }

    @ParameterizedTest
    @ValueSource(strings = {"folder", "zip", "wrapped folder", "wrapped zip", "operands"})
    void moodleGivesOneSubmissionAStudent(String form) throws IOException {
        Map<String, ?> files = Map.of(
                "Ann Lee_7_assignsubmission_file_/Lock.java", "a",
                "Ann Lee_7_assignsubmission_file_/util/Flag.java", "b",
                "Ann Lee_7_assignsubmission_onlinetext_/onlinetext.html", "",
                "Ann Lee_8_assignsubmission_file/work.zip", Course.zip(Map.of("Lock.java", "c")),
                "Bo_9_assignsubmission_onlinetext_/onlinetext.html", "",
                "Cy_10_assignsubmission_file_Lock.java", "d",
                "Cy_10_assignsubmission_file_Flag.java", "e",
                "Default group_assignsubmission_file/Lock.java", "f");
        assertThat(roster(form, files))
                .map(DownloadsTest::describe)
                .containsExactly(
                        "Ann Lee_7 #7 [a, b]",
                        "Ann Lee_8 #8 [c]",
                        "Bo_9 #9 review",
                        "Cy_10 #10 [d, e]",
                        "Default group # [f]");
    }

    @ParameterizedTest
    @CsvSource({
        "zip, Ann_7_assignsubmission_file_/src/Lock.java, Ann_7 #7 [a]",
        "wrapped zip, ann_7_1_Lock.java, ann_7 #7 [a]",
        "zip, ann/Lock.kt, ann # [a]"
    })
    void aClassOfOneIsNoFolderAroundAClass(String form, String file, String expected) throws IOException {
        assertThat(roster(form, Map.of(file, "a"))).map(DownloadsTest::describe).containsExactly(expected);
    }

    @ParameterizedTest
    @CsvSource({
        "hw_1_2024_ann.java, hw_1_2024_bob.java",
        "ann_2024_10_05.java, bob_2024_11_02.java",
        "hw_1_1001_ann/Lock.java, hw_1_1002_bob/Lock.java"
    })
    void namesThatOnlyLookLikeADownloadsStayApart(String ann, String bob) throws IOException {
        assertThat(roster("folder", Map.of(ann, "a", bob, "b")))
                .map(DownloadsTest::describe)
                .containsExactly(ann.split("[./]", -1)[0] + " # [a]", bob.split("[./]", -1)[0] + " # [b]");
    }

    @Test
    void theGradeBookHasTheIdsAndNoZeroForWhatWasNotUnderstood() throws IOException {
        List<Submission> submissions = roster(
                "zip",
                Map.of(
                        "ann_LATE_11_1_MyLock.java", Course.peterson("Flag flag = new Flag();", ""),
                        "ann_LATE_11_2_Flag.java", "package course; class Flag {}",
                        "bob_12_3_scan.pdf", "",
                        "Stray.java", "class Stray {}"));
        Path output = folder.resolve("out");
        new Batch(Course.assignment(folder, Course.LOCK), submissions, new Batch.Options(output, 1, 1, 1, false))
                .run((grade, kept) -> {});
        List<String> rows = Files.readAllLines(output.resolve("grades.csv"));
        assertThat(rows).hasSize(4);
        assertThat(rows.get(0)).endsWith(",first problem,id,late");
        assertThat(rows.get(1)).startsWith("\"Stray\",review,,").contains("a piece of another submission");
        assertThat(rows.get(2)).isEqualTo("\"ann_11\",graded,6,6,6,0,4,2,\"\",\"11\",late");
        assertThat(rows.get(3)).startsWith("\"bob_12\",review,,").endsWith("does not read scan.pdf.\",\"12\",");
        assertThat(output.resolve("ann_11/grade.json")).content().contains("\"id\": \"11\"", "\"late\": true");
    }
}
