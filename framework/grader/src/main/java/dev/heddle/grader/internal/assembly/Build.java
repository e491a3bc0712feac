package dev.heddle.grader.internal.assembly;

import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.compile.ClassFacts;
import dev.heddle.grader.internal.compile.ClassSet;
import dev.heddle.grader.internal.compile.Compilation;
import dev.heddle.grader.internal.compile.Toolchain;
import dev.heddle.grader.internal.stub.ConfinedCodeException;
import dev.heddle.grader.internal.stub.HostCopy;
import dev.heddle.grader.internal.submission.RejectedException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A submission, compiled beside the teacher's sources.
 *
 * @param submitted the student's classes, by binary name
 * @param teachers the provided classes and the tests
 * @param testError why the tests cannot run against this submission, or ""
 */
public record Build(String className, Map<String, byte[]> submitted, Map<String, byte[]> teachers, String testError) {
    /** Each of the three is compiled by itself, so no class can be taken for another's. */
    public static Build of(Assignment assignment, Selection selection, Path workplace)
            throws RejectedException, IOException {
        Toolchain toolchain = assignment.toolchain();
        ClassSet provided = assignment.providedClasses();
        Compilation own = toolchain.compile(selection.sources(), List.of(provided), List.of(), workplace);
        if (!own.errors().isEmpty()) {
            String message = "It does not compile.\n" + own.describeErrors(true);
            throw own.isDoubtful() ? RejectedException.doubt(message) : RejectedException.fault(message);
        }
        Map<String, byte[]> submitted = own.classes().byName();
        if (!submitted.containsKey(selection.className())) {
            throw RejectedException.doubt("It compiles, but not to a class " + selection.className() + ".");
        }
        Shadows shadows = new Shadows(assignment, selection.className(), submitted);
        shadows.refuseNamesakes(provided.byName());
        // Kotlin copies an inline function into its caller, which must not bring submitted code into a test.
        Compilation tests = toolchain.compile(
                assignment.tests(), List.of(provided, own.classes().map(HostCopy::of)), ownClassPath(), workplace);
        String testError = problemOf(tests);
        Map<String, byte[]> teachers = new TreeMap<>(provided.byName());
        if (testError.isEmpty()) {
            shadows.refuseNamesakes(tests.classes().byName());
            shadows.refuseUses(tests.classes().byName());
            teachers.putAll(tests.classes().byName());
        }
        return new Build(selection.className(), submitted, teachers, testError);
    }

    private static String problemOf(Compilation tests) {
        if (!tests.errors().isEmpty()) {
            return "The test does not compile against this submission.\n" + tests.describeErrors(false);
        }
        String refusal = ConfinedCodeException.class.getName().replace('.', '/');
        return tests.classes().byName().values().stream()
                        .anyMatch(bytes -> ClassFacts.of(bytes).uses.contains(refusal))
                ? "The test calls an inline function of the submission, which it may not. Remove \"inline\"."
                : "";
    }

    public static List<Path> ownClassPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> Path.of(entry).toAbsolutePath())
                .toList();
    }
}
