package dev.heddle.grader.internal.submission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.grader.internal.Course;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceReaderTest {
    private static final Charset CYRILLIC = Charset.forName("windows-1251");

    @TempDir
    Path folder;

    private static List<Source> read(Path path) throws RejectedException {
        return SourceReader.read(Submission.of("student", path), CYRILLIC).sources();
    }

    private Path zip(Map<String, ?> entries) throws IOException {
        return Course.write(folder.resolve("in/work.zip"), Course.zip(entries));
    }

    @Test
    void findsSourcesInNestedFoldersAndZipsAndSkipsClutter() throws Exception {
        Path zip = zip(Map.of(
                "hw 1/src/A.java",
                "a",
                "hw 1\\B.JAVA",
                "b",
                "__MACOSX/hw 1/src/._A.java",
                "junk",
                ".git/C.java",
                "junk",
                "./more.zip",
                Course.zip(Map.of("作业/D.java", "d")),
                "notes.pdf",
                "junk"));
        assertThat(read(zip))
                .containsExactly(
                        new Source("work.zip/hw 1/B.JAVA", "b"),
                        new Source("work.zip/hw 1/src/A.java", "a"),
                        new Source("work.zip/more.zip/作业/D.java", "d"));
    }

    @Test
    void readsZipsWhoseNamesAreNotUnicode() throws Exception {
        Path zip = Course.write(
                folder.resolve("old.zip"), Course.zip(Charset.forName("IBM866"), Map.of("Работа/A.java", "a")));
        assertThat(read(zip)).extracting(Source::text).containsExactly("a");
    }

    @ParameterizedTest
    @CsvSource({
        "UTF-8, true",
        "UTF-8, false",
        "UTF-16LE, true",
        "UTF-16LE, false",
        "UTF-16BE, true",
        "windows-1251, false"
    })
    void decodes(String encoding, boolean marked) throws Exception {
        Path file = Course.write(
                folder.resolve("A.java"), ((marked ? "\uFEFF" : "") + "// Замок\r\nclass A {}").getBytes(encoding));
        assertThat(read(file)).extracting(Source::text).containsExactly("// Замок\nclass A {}");
    }

    @Test
    void aStrayByteCostsOnlyItself() throws Exception {
        byte[] bytes = "//? Замок".getBytes(StandardCharsets.UTF_8);
        bytes[2] = (byte) 0x92;
        assertThat(read(Course.write(folder.resolve("A.kt"), bytes)))
                .extracting(Source::text)
                .containsExactly("//\uFFFD Замок");
    }

    @Test
    void unpacksNothing() throws Exception {
        Path zip = zip(Map.of("../Up.java", "a", folder.resolve("Absolute.java").toString(), "b"));
        assertThat(read(zip)).hasSize(2);
        try (Stream<Path> all = Files.walk(folder)) {
            assertThat(all.filter(Files::isRegularFile)).containsExactly(zip);
        }
    }

    @Test
    void followsNoLinkOutOfASubmission() throws Exception {
        Path solution = Course.write(folder.resolve("solution/A.java"), "secret");
        Path own = Course.write(folder.resolve("student/B.java"), "b").getParent();
        Files.createSymbolicLink(own.resolve("A.java"), solution);
        Files.createSymbolicLink(own.resolve("more"), solution.getParent());
        assertThat(read(own)).containsExactly(new Source("B.java", "b"));
    }

    @Test
    void refusesWhatIsTooLarge() throws Exception {
        assertThat(read(zip(Map.of("A.java", new byte[1 << 20])))).hasSize(1);
        assertThatThrownBy(() -> read(zip(Map.of("A.java", new byte[(1 << 20) + 1]))))
                .hasMessageContaining("more than 1 MB, work.zip/A.java");
        assertThatThrownBy(() -> read(zip(numbered(501, ".java")))).hasMessageContaining("more than 500 source files");
        assertThatThrownBy(() -> read(zip(numbered(10_001, ".txt")))).hasMessageContaining("more than 10000 files");
        byte[] deep = Course.zip(Map.of("b.zip", Course.zip(Map.of("c.zip", Course.zip(Map.of("A.java", "a"))))));
        assertThatThrownBy(() -> read(zip(Map.of("a.zip", deep)))).hasMessageContaining("more than 3 deep");
    }

    private static Map<String, String> numbered(int count, String ending) {
        return IntStream.range(0, count).boxed().collect(Collectors.toMap(i -> i + ending, i -> ""));
    }

    @ParameterizedTest
    @CsvSource({
        "work.zip, The zip cannot be read, true",
        "work.pdf, no .java file, true",
        "work.rar, does not open, true"
    })
    void saysWhyItHasNothingToGrade(String name, String reason, boolean review) {
        assertThatThrownBy(() -> read(Course.write(folder.resolve(name), "not what it claims")))
                .hasMessageContaining(reason)
                .isInstanceOfSatisfying(
                        RejectedException.class,
                        rejection -> assertThat(rejection.needsReview()).isEqualTo(review));
    }

    @Test
    void listsAClassFromAFolderInAnyLocale() throws Exception {
        for (String name :
                List.of("Ann Lee.zip", "Ann Lee.java", "Иван.java", ".DS_Store", "submission_metadata.yml")) {
            Course.write(FileNames.resolve(folder, name), "");
        }
        Path output = Files.createDirectory(folder.resolve("grades"));
        assertThat(Roster.of(List.of(folder), true, output))
                .extracting(Submission::name)
                .containsExactly("Ann Lee.java", "Ann Lee.zip", "Иван");
    }

    @Test
    void listsAClassFromAZip() throws Exception {
        Path zip = zip(Map.of(
                "export/ann/A.java",
                "a",
                "export/anna/A.java",
                "b",
                "export/bob.zip",
                Course.zip(Map.of("A.java", "c"))));
        Map<String, List<String>> texts = new TreeMap<>();
        for (Submission submission : Roster.of(List.of(zip), true, folder)) {
            texts.put(
                    submission.name(),
                    SourceReader.read(submission, CYRILLIC).sources().stream()
                            .map(Source::text)
                            .toList());
        }
        assertThat(texts).isEqualTo(Map.of("ann", List.of("a"), "anna", List.of("b"), "bob", List.of("c")));
    }

    @Test
    void tellsNamesakesApartByTheirFolders() throws Exception {
        List<Path> files =
                List.of(Course.write(folder.resolve("ann/A.java"), ""), Course.write(folder.resolve("bob/A.java"), ""));
        assertThat(Roster.of(files, false, folder))
                .extracting(Submission::name)
                .containsExactly("ann/A.java", "bob/A.java");
    }
}
