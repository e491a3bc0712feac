package dev.heddle.grader.internal;

import dev.heddle.MisuseException;
import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.submission.Contents;
import dev.heddle.grader.internal.submission.Source;
import dev.heddle.internal.report.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;

/** Sums up all that a grade depends on, so that an earlier one is kept only while that is unchanged. */
final class Digests {
    private final Assignment assignment;
    private final List<String> jars;

    Digests(Assignment assignment) {
        this.assignment = assignment;
        jars = Stream.concat(assignment.toolchain().libraries().stream(), assignment.toolchain().kotlin().stream())
                .map(Digests::ofFile)
                .toList();
    }

    /** What is absent adds nothing, so the records of an assignment without libraries stay valid. */
    String of(Contents contents) {
        List<Object> parts = new ArrayList<>(List.of(Runtime.version().feature(), assignment.text()));
        for (List<Source> group : List.of(assignment.provided(), assignment.tests(), contents.sources())) {
            parts.add(group.stream()
                    .map(source -> List.of(source.path(), source.text()))
                    .toList());
        }
        parts.addAll(jars);
        Stream.of(contents.elsewhere(), contents.unopened())
                .filter(doubt -> !doubt.isEmpty())
                .forEach(parts::add);
        return HexFormat.of().formatHex(sha256().digest(Json.of(parts).getBytes(StandardCharsets.UTF_8)));
    }

    private static String ofFile(String path) {
        MessageDigest digest = sha256();
        try (InputStream in = new DigestInputStream(Files.newInputStream(Path.of(path)), digest)) {
            in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw new MisuseException(path + " cannot be read (" + e + "). Check its rights");
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }
}
