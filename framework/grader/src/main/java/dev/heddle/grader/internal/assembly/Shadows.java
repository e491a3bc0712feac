package dev.heddle.grader.internal.assembly;

import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.compile.ClassFacts;
import dev.heddle.grader.internal.compile.Outline;
import dev.heddle.grader.internal.stub.ValueClass;
import dev.heddle.grader.internal.submission.RejectedException;
import dev.heddle.grader.internal.submission.Source;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Keeps a submitted class from taking the place of another, such as a specification that is imported with a star. */
record Shadows(Assignment assignment, String subject, Map<String, byte[]> submitted) {
    private static final Pattern STAR_IMPORT = Pattern.compile("import\\s+(?:static\\s+)?([^\\s;]+)\\.\\*");

    void refuseNamesakes(Map<String, byte[]> teachers) throws RejectedException {
        for (String name : submitted.keySet()) {
            if (teachers.containsKey(name) || assignment.toolchain().offers(name)) {
                throw RejectedException.doubt(
                        "The submission has a class " + name + ", and so has the assignment. Rename it, or remove it.");
            }
        }
    }

    void refuseUses(Map<String, byte[]> tests) throws RejectedException {
        for (byte[] bytes : tests.values()) {
            for (String used : ClassFacts.of(bytes).uses) {
                String name = used.replace('/', '.');
                byte[] own = submitted.get(name);
                if (own != null && !mayBeUsed(name, own)) {
                    throw RejectedException.doubt("The teacher's code would use the submission's class " + name
                            + ", and it may use only the class that was asked for. Rename it.");
                }
            }
        }
    }

    private boolean mayBeUsed(String name, byte[] bytes) {
        return name.equals(subject)
                || name.startsWith(subject + "$")
                || (ValueClass.of(bytes).isValue() && hidesNothing(Outline.simpleName(name)));
    }

    /** In Kotlin a class can hide a function or an alias too, and in Java one in lower case can hide a package. */
    private boolean hidesNothing(String name) {
        String outer = name.replaceFirst("\\$.*", "");
        return outer.matches("\\p{Lu}.*")
                && assignment.tests().stream().noneMatch(Source::isKotlin)
                && Stream.concat(
                                Stream.of("java.lang"),
                                assignment.tests().stream().flatMap(Shadows::starImports))
                        .filter(home -> !home.equals(Outline.packageOf(subject)))
                        .noneMatch(home -> exists(home + "." + outer) || exists(home + "$" + outer));
    }

    private static Stream<String> starImports(Source test) {
        return STAR_IMPORT.matcher(test.text()).results().map(found -> found.group(1));
    }

    private boolean exists(String name) {
        return Shadows.class.getResource("/" + name.replace('.', '/') + ".class") != null
                || assignment.providedClasses().byName().containsKey(name)
                || assignment.toolchain().offers(name)
                || Outline.of(assignment.tests()).stream()
                        .flatMap(file -> file.qualifiedNames().stream())
                        .anyMatch(test -> name.equals(test) || name.startsWith(test + "$"));
    }
}
