package dev.heddle.grader.internal;

import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.assignment.AssignmentFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes assignments and submissions for tests. */
public final class Course {
    public static final Path KIT = Path.of("../../examples/course-kit");

    public static final String LOCK = """
            format: 1
            name: Lock
            class: course.MyLock
            checks:
              - name: Two
                suite: lock
                points:
                  mutual-exclusion: 4
                  deadlock-freedom: 2
                requires:
                  deadlock-freedom: mutual-exclusion
            """;

    private Course() {}

    /** Peterson's lock, with more members on line 3 and a first statement of lock on line 6. */
    public static String peterson(String members, String first) {
        return """
                package course; import java.util.*; import java.util.concurrent.*; import java.util.concurrent.atomic.*;
                public class MyLock {
                    %s
                    volatile boolean zero, one; volatile int victim;
                    public void lock(int me) throws Exception {
                        %s
                        if (me == 0) zero = true; else one = true;
                        victim = me;
                        while ((me == 0 ? one : zero) && victim == me) {}
                    }
                    public void unlock(int me) { if (me == 0) zero = false; else one = false; }
                }
                """.formatted(members, first);
    }

    public static String peterson() {
        return peterson("", "");
    }

    public static Assignment assignment(Path folder, String text) throws IOException {
        return AssignmentFile.read(write(folder.resolve("assignment.yml"), text));
    }

    public static Path write(Path file, String text) throws IOException {
        return write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    public static Path write(Path file, byte[] bytes) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(file, bytes);
    }

    /** The values are texts or bytes. */
    public static byte[] zip(Charset names, Map<String, ?> entries) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes, names)) {
            for (Map.Entry<String, ?> entry : new TreeMap<>(entries).entrySet()) {
                zip.putNextEntry(new ZipEntry(entry.getKey()));
                zip.write(
                        entry.getValue() instanceof byte[] raw
                                ? raw
                                : entry.getValue().toString().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    public static byte[] zip(Map<String, ?> entries) throws IOException {
        return zip(StandardCharsets.UTF_8, entries);
    }
}
