package dev.heddle.grader.internal.assembly;

import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.compile.ClassFacts;
import dev.heddle.grader.internal.compile.Compilation;
import dev.heddle.grader.internal.compile.Javac;
import dev.heddle.grader.internal.submission.RejectedException;
import dev.heddle.grader.internal.submission.Source;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A submission, compiled beside the teacher's sources.
 *
 * @param submitted the student's classes, by binary name
 * @param teachers the provided classes and the tests
 * @param testError why the tests cannot run against this submission, or ""
 */
public record Build(String className, Map<String, byte[]> submitted, Map<String, byte[]> teachers, String testError) {
    public static Build of(Assignment assignment, Selection selection) throws RejectedException {
        List<Source> sources = new ArrayList<>(assignment.provided());
        sources.addAll(selection.sources());
        Compilation own = Javac.compile(sources, List.of());
        if (!own.errors().isEmpty()) {
            throw RejectedException.fault("It does not compile.\n" + own.describeErrors(true));
        }
        Map<String, byte[]> submitted = own.classesOf(selection.sources());
        Map<String, byte[]> teachers = own.classesOf(assignment.provided());
        refuseShadows(teachers, submitted.keySet(), "");
        String testError = "";
        if (!assignment.tests().isEmpty()) {
            sources.addAll(assignment.tests());
            Compilation all = Javac.compile(sources, ownClassPath());
            Map<String, byte[]> tests = all.errors().isEmpty() ? all.classesOf(assignment.tests()) : Map.of();
            refuseShadows(tests, submitted.keySet(), selection.className());
            teachers.putAll(tests);
            testError = all.errors().isEmpty()
                    ? ""
                    : "The test does not compile against this submission.\n" + all.describeErrors(false);
        }
        return new Build(selection.className(), submitted, teachers, testError);
    }

    public static List<Path> ownClassPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> Path.of(entry).toAbsolutePath())
                .toList();
    }

    /** A class of the same package hides one that is imported with a star, and could so take the place of a specification. */
    private static void refuseShadows(Map<String, byte[]> teachers, Set<String> submitted, String subject)
            throws RejectedException {
        for (byte[] bytes : teachers.values()) {
            for (String used : ClassFacts.of(bytes).uses) {
                String name = used.replace('/', '.');
                if (submitted.contains(name) && !name.equals(subject) && !name.startsWith(subject + "$")) {
                    throw RejectedException.doubt("The teacher's code would use the submission's class " + name
                            + ", and it may use only the class that was asked for. Rename it.");
                }
            }
        }
    }
}
