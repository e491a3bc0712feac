package dev.heddle.grader.internal.confinement;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.MisuseException;
import dev.heddle.grader.internal.Batch;
import dev.heddle.grader.internal.Course;
import dev.heddle.grader.internal.child.InProcess;
import dev.heddle.grader.internal.compile.Toolchain;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.submission.Source;
import dev.heddle.grader.internal.submission.Submission;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LibrariesTest {
    private static final String ASSIGNMENT = Course.LOCK + "libraries: lib\n";
    private static final String BIT = """
            package acme;
            public class Bit {
                private final java.util.concurrent.atomic.AtomicBoolean up = new java.util.concurrent.atomic.AtomicBoolean();
                public boolean raise() { return up.compareAndSet(false, true); }
                public void lower() { up.set(false); }
            }
            """;
    private static final String LOCK = """
            package course;
            public class MyLock {
                final acme.Bit bit = new acme.Bit();
                public void lock() { while (!bit.raise()) {} }
                public void unlock() { bit.lower(); }
            }
            """;

    @TempDir
    Path folder;

    private int version;

    private void library(String source) throws IOException {
        Map<String, byte[]> files = new TreeMap<>();
        new Toolchain(List.of(), List.of())
                .compile(List.of(new Source("Bit.java", source)), List.of(), List.of(), folder)
                .classes()
                .byName()
                .forEach((name, bytes) -> files.put(name.replace('.', '/') + ".class", bytes));
        // The JVM remembers a jar by its name, so each version gets its own.
        Files.deleteIfExists(folder.resolve("lib/acme-" + version + ".jar"));
        Course.write(folder.resolve("lib/acme-" + ++version + ".jar"), Course.zip(files));
    }

    @Test
    void theirCodeIsCheckedAndHeldAgainstTheRules() throws IOException {
        library(BIT);
        assertThat(InProcess.grade(folder, ASSIGNMENT, LOCK).score()).isEqualTo("6 of 6");
        assertThat(InProcess.grade(folder, ASSIGNMENT + "rules: {primitives: read-write}", LOCK)
                        .firstProblem())
                .startsWith("Mine.java:4 uses compare-and-set (in Bit.raise)");
        library(BIT.replace(
                "return up.compareAndSet(false, true);", "if (up.get()) return false; up.set(true); return true;"));
        assertThat(InProcess.grade(folder, ASSIGNMENT, LOCK).firstProblem()).startsWith("No mutual exclusion");
    }

    @Test
    void initialisingTheirClassesBreaksNoRule() throws IOException {
        library("package acme; public class Bit { public static final int[] ONE = {1}; }");
        Grade grade = InProcess.grade(
                folder,
                ASSIGNMENT + "rules: {primitives: read-write, registers: 3}",
                Course.peterson("", "me *= acme.Bit.ONE[0];"));
        assertThat(grade.score()).as(grade.firstProblem()).isEqualTo("6 of 6");
    }

    @Test
    void theyReplaceAStudentsCopyAndTheGradersOwnVersion() throws IOException {
        String namesake = "com.fasterxml.jackson.core.Version";
        library(BIT.replace("acme", "com.fasterxml.jackson.core").replace("Bit", "Version"));
        List<Source> sources = List.of(
                new Source("MyLock.java", LOCK.replace("acme.Bit", namesake)),
                new Source("Version.java", "package com.fasterxml.jackson.core; public class Version {}"));
        assertThat(InProcess.grade(Course.assignment(folder, ASSIGNMENT), sources, folder)
                        .score())
                .isEqualTo("6 of 6");
    }

    @Test
    void aChangedJarIsGradedAgain() throws IOException {
        Path work = Course.write(folder.resolve("MyLock.java"), "class Nothing {}");
        List<Boolean> kept = new ArrayList<>();
        for (String source : List.of(BIT, "", BIT + "class More {}")) {
            if (!source.isEmpty()) {
                library(source);
            }
            new Batch(
                            Course.assignment(folder, ASSIGNMENT),
                            List.of(Submission.of("ann", work)),
                            new Batch.Options(folder.resolve("out"), 1, 1, 1, false))
                    .run((grade, old) -> kept.add(old));
        }
        assertThat(kept).containsExactly(false, true, false);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            libraries: nowhere        | nowhere does not exist
            libraries: assignment.yml | is no jar
            libraries: .              | There is no jar in
            kotlin: lib               | lib has no kotlin-compiler jar
            provided: Base.kt         | Name a compiler with "kotlin"
            """)
    void aMistakeNamesItsLine(String line, String complaint) throws IOException {
        library(BIT);
        Course.write(folder.resolve("Base.kt"), "interface Base");
        assertThatThrownBy(() -> Course.assignment(folder, Course.LOCK + line))
                .isInstanceOf(MisuseException.class)
                .hasMessageContainingAll("assignment.yml:12: ", complaint);
    }
}
