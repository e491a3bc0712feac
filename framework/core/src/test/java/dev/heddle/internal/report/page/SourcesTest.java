package dev.heddle.internal.report.page;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.vm.internal.Frame;
import dev.heddle.vm.internal.Origin;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SourcesTest {
    @TempDir
    Path folder;

    private static List<String> lines(Path place, String className, String file) {
        return new Sources(List.of(place)).linesOf(new Frame(className, "run", file, 1, Origin.USER));
    }

    @Test
    void linesAreCountedAsTheCompilerCountsThem() throws IOException {
        Path file = Files.createDirectories(folder.resolve("acme")).resolve("Gate.java");
        Files.writeString(file, "\uFEFFa\r\nb\rc\n\nd");
        assertThat(lines(folder, "acme.Gate$Inner", "Gate.java")).containsExactly("a", "b", "c", "", "d");
        Files.writeString(file, "\uFEFFé\nb", UTF_16LE);
        assertThat(lines(folder, "acme.Gate", "Gate.java")).containsExactly("é", "b");
        Files.writeString(file, "// é\nb", ISO_8859_1);
        assertThat(lines(file, "other.Gate", "Gate.java")).hasSize(2).endsWith("b");
    }

    @Test
    void aClassFileCannotNameAFileThatIsNoSourceOfItsPackage() throws IOException {
        Files.writeString(folder.resolve("Secret.java"), "secret");
        Path inner = Files.createDirectory(folder.resolve("inner"));
        Files.writeString(inner.resolve("notes.txt"), "secret");
        assertThat(lines(inner, "Gate", "../Secret.java")).isEmpty();
        assertThat(lines(inner, "Gate", "notes.txt")).isEmpty();
        assertThat(lines(inner, "Gate", null)).isEmpty();
    }

    @Test
    void aBrokenArchiveHasNoLines() throws IOException {
        assertThat(lines(Files.writeString(folder.resolve("x-sources.jar"), "no zip"), "Gate", "Gate.java"))
                .isEmpty();
    }
}
