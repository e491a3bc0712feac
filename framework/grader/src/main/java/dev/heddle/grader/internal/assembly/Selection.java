package dev.heddle.grader.internal.assembly;

import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.compile.Outline;
import dev.heddle.grader.internal.submission.Contents;
import dev.heddle.grader.internal.submission.RejectedException;
import dev.heddle.grader.internal.submission.Source;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The sources of a submission that matter: the class asked for and what it needs, in the right package. A student's own
 * tests and demos are left out, so they need not compile.
 *
 * @param notes what was mended or left out, for the student
 */
public record Selection(String className, List<Outline> files, List<String> notes) {
    public static Selection of(Assignment assignment, Contents contents) throws RejectedException {
        List<Outline> all = withoutCopies(Outline.of(contents.sources()));
        Subject subject = subjectAmong(all, assignment, contents);
        List<String> notes = new ArrayList<>();
        String from = subject.file().packageName();
        String to = assignment.wanted().startsWith("java.") ? from : Outline.packageOf(assignment.wanted());
        if (!from.equals(to)) {
            notes.add(subject.name() + " is in " + describe(from) + ", so it was moved to " + describe(to) + ".");
            all = Outline.of(Repackaging.move(all, from, to));
        }
        String className = Outline.qualified(to, subject.name());
        Set<String> taken = new HashSet<>();
        Outline.of(assignment.provided()).forEach(file -> taken.addAll(declaredBy(file)));
        Outline.of(assignment.tests()).forEach(file -> taken.addAll(declaredBy(file)));
        List<Outline> own = all.stream()
                .filter(file -> (!file.error().isEmpty() && file.types().isEmpty())
                        || !declaredBy(file).stream()
                                .allMatch(name -> taken.contains(name)
                                        || assignment.toolchain().offers(name)))
                .toList();
        List<Outline> needed = neededBy(subject.file().source().path(), own);
        for (Outline file : needed) {
            if (file.source().isKotlin() && !assignment.toolchain().hasKotlin()) {
                throw RejectedException.doubt(file.source().path()
                        + " is written in Kotlin, and the assignment names no compiler for it, with \"kotlin\".");
            }
            if (!file.error().isEmpty() && file.types().isEmpty()) {
                throw RejectedException.doubt("It does not compile, and may not be plain text.\n" + file.error());
            }
            if ((file.packageName() + ".").matches("(java|javax|jdk|sun|dev\\.heddle)\\..*")) {
                throw RejectedException.fault(file.source().path() + " is in the package " + file.packageName()
                        + ", which is reserved. Move it.");
            }
        }
        return new Selection(className, needed, notes);
    }

    public List<Source> sources() {
        return files.stream().map(Outline::source).toList();
    }

    private record Subject(String name, Outline file) {}

    /** A renamed copy of a Kotlin file is a copy still, so the class that is named for the file does not count. */
    private static List<String> declaredBy(Outline file) {
        return file.names()
                .filter(name -> !(file.members().contains(name) && name.endsWith("Kt")))
                .map(name -> Outline.qualified(file.packageName(), name))
                .toList();
    }

    private static List<Outline> withoutCopies(List<Outline> files) {
        Set<String> texts = new HashSet<>();
        return files.stream().filter(file -> texts.add(file.source().text())).toList();
    }

    private static Subject subjectAmong(List<Outline> files, Assignment assignment, Contents contents)
            throws RejectedException {
        String name = Outline.simpleName(assignment.wanted());
        boolean byName = !assignment.className().isEmpty();
        List<Subject> found = byName ? named(name, files) : implementing(name, files);
        String wanted = (byName ? "class " : "class that implements ") + name;
        if (found.isEmpty()) {
            boolean inDoubt = !contents.elsewhere().isEmpty() || mayBeMisread(files, assignment);
            String message = missing(wanted, files) + " " + contents.elsewhere();
            throw inDoubt ? RejectedException.doubt(message) : RejectedException.fault(message);
        }
        if (found.size() > 1) {
            throw RejectedException.doubt("There is more than one " + wanted + ", in "
                    + found.stream()
                            .limit(5)
                            .map(subject -> subject.file().source().path())
                            .collect(Collectors.joining(", "))
                    + ". Hand in one. If these are the submissions of a whole class, grade them with --batch.");
        }
        return found.get(0);
    }

    /** Whether the class may be there after all: in a file that is blank or garbled, nested, or under a name much like its. */
    private static boolean mayBeMisread(List<Outline> files, Assignment assignment) {
        List<String> names = Stream.of(assignment.className(), assignment.interfaceName())
                .filter(name -> !name.isEmpty())
                .map(name -> folded(Outline.simpleName(name)))
                .toList();
        return files.stream()
                .anyMatch(file -> !file.error().isEmpty()
                        || file.source().text().isBlank()
                        || names.stream().anyMatch(folded(file.source().text())::contains));
    }

    private static String folded(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    }

    private static List<Subject> named(String name, List<Outline> files) {
        List<Subject> found = subjects(files, type -> type.name().equals(name));
        // A file too garbled to show its class still goes by its name, so that the student hears what is wrong.
        return !found.isEmpty()
                ? found
                : files.stream()
                        .filter(file ->
                                !file.error().isEmpty() && file.source().stem().equals(name))
                        .map(file -> new Subject(name, file))
                        .toList();
    }

    private static List<Subject> implementing(String name, List<Outline> files) {
        Set<String> family = new HashSet<>(Set.of(name));
        boolean grew = true;
        while (grew) {
            grew = family.addAll(subjects(files, type -> !Collections.disjoint(type.parents(), family)).stream()
                    .map(Subject::name)
                    .toList());
        }
        return subjects(files, type -> type.concrete() && !Collections.disjoint(type.parents(), family));
    }

    private static List<Subject> subjects(List<Outline> files, Predicate<Outline.Declared> test) {
        return files.stream()
                .flatMap(file -> file.types().stream().filter(test).map(type -> new Subject(type.name(), file)))
                .toList();
    }

    private static String missing(String wanted, List<Outline> files) {
        List<String> declared = files.stream()
                .flatMap(file -> file.qualifiedNames().stream())
                .limit(20)
                .toList();
        String error = files.stream()
                .map(Outline::error)
                .filter(text -> !text.isEmpty())
                .findFirst()
                .map(text -> "\n" + text)
                .orElse("");
        return "There is no top-level " + wanted + ". The files declare "
                + (declared.isEmpty() ? "no class" : String.join(", ", declared)) + "." + error;
    }

    private static List<Outline> neededBy(String path, List<Outline> files) {
        List<Outline> needed = new ArrayList<>(
                files.stream().filter(file -> file.source().path().equals(path)).toList());
        for (int i = 0; i < needed.size(); i++) {
            Outline user = needed.get(i);
            for (Outline file : files) {
                boolean inReach = file.packageName().equals(user.packageName())
                        || user.mentions().contains(Outline.simpleName(file.packageName()));
                if (inReach && !needed.contains(file) && file.names().anyMatch(user.mentions()::contains)) {
                    needed.add(file);
                }
            }
        }
        return needed;
    }

    private static String describe(String packageName) {
        return packageName.isEmpty() ? "the unnamed package" : "the package " + packageName;
    }
}
