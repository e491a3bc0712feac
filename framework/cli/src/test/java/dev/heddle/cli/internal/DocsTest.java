package dev.heddle.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The docs show only code that the build compiles and runs, and link only to files that exist. */
class DocsTest {
    private static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();
    private static final Pattern CODE = Pattern.compile("(?s)```(?:java|kotlin)\\n(.*?)```");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:|#)([^)#\\s]+)[^)]*\\)");

    private static List<Path> files(String endings) throws IOException {
        try (Stream<Path> all = Files.walk(ROOT)) {
            return all.filter(file -> file.toString().matches(".*\\.(" + endings + ")") && Files.isRegularFile(file))
                    .filter(file -> !ROOT.relativize(file).toString().matches("(.*[/\\\\])?target[/\\\\].*"))
                    .toList();
        }
    }

    private static String read(Path file) {
        try {
            return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String withoutSpace(String code) {
        return code.replaceAll("\\s+", "");
    }

    @Test
    void everyCodeBlockIsInASourceFile() throws IOException {
        List<String> sources =
                files("java|kt").stream().map(file -> withoutSpace(read(file))).toList();
        List<String> blocks = files("md").stream()
                .flatMap(page -> CODE.matcher(read(page)).results())
                .map(block -> block.group(1))
                // GuideTest compiles and runs the whole files.
                .filter(block -> !block.startsWith("// src/"))
                .toList();
        assertThat(blocks).isNotEmpty();
        assertThat(blocks.stream()
                        .filter(block -> sources.stream().noneMatch(source -> source.contains(withoutSpace(block)))))
                .isEmpty();
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        for (Path page : files("md")) {
            for (MatchResult link : LINK.matcher(CODE.matcher(read(page)).replaceAll(""))
                    .results()
                    .toList()) {
                assertThat(page.resolveSibling(link.group(1)))
                        .as("a link in " + page)
                        .exists();
            }
        }
    }
}
