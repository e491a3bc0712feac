package dev.heddle.grader.internal.assembly;

import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.compile.Javac;
import dev.heddle.grader.internal.compile.Outline;
import dev.heddle.grader.internal.submission.RejectedException;
import dev.heddle.grader.internal.submission.Source;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/**
 * The sources of a submission that matter: the class asked for and what it needs, in the right package. A student's own
 * tests and demos are left out, so they need not compile.
 *
 * @param notes what was mended or left out, for the student
 */
public record Selection(String className, List<Outline> files, List<String> notes) {
    public static Selection of(Assignment assignment, List<Source> sources) throws RejectedException {
        List<Outline> all = withoutCopies(Outline.of(sources));
        Subject subject = assignment.className().isEmpty()
                ? implementing(assignment.interfaceName(), all)
                : named(assignment.className(), all);
        List<String> notes = new ArrayList<>();
        String from = subject.file().packageName();
        String to = assignment.wanted().startsWith("java.") ? from : Outline.packageOf(assignment.wanted());
        if (!from.equals(to)) {
            notes.add(subject.name() + " is in " + describe(from) + ", so it was moved to " + describe(to) + ".");
            all = Outline.of(Repackaging.move(all, from, to));
        }
        String className = Outline.qualified(to, subject.name());
        Set<String> taken = new HashSet<>();
        Outline.of(assignment.provided()).forEach(file -> taken.addAll(file.qualifiedNames()));
        Outline.of(assignment.tests()).forEach(file -> taken.addAll(file.qualifiedNames()));
        List<Outline> own = all.stream()
                .filter(file -> !taken.containsAll(file.qualifiedNames()))
                .toList();
        List<Outline> needed = neededBy(subject.file().source().path(), own);
        for (Outline file : needed) {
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

    private static List<Outline> withoutCopies(List<Outline> files) {
        Set<String> texts = new HashSet<>();
        return files.stream().filter(file -> texts.add(file.source().text())).toList();
    }

    private static Subject named(String className, List<Outline> files) throws RejectedException {
        String name = Outline.simpleName(className);
        List<Subject> found = subjects(files, type -> type.name().equals(name));
        // A file too garbled to show its class still goes by its name, so that the compiler can say what is wrong.
        if (found.isEmpty()) {
            found = files.stream()
                    .filter(file -> !file.error().isEmpty()
                            && Javac.fileNameOf(file.source()).equals(name + ".java"))
                    .map(file -> new Subject(name, file))
                    .toList();
        }
        return onlyOne(found, "class " + name, files);
    }

    private static Subject implementing(String interfaceName, List<Outline> files) throws RejectedException {
        String name = Outline.simpleName(interfaceName);
        Set<String> family = new HashSet<>(Set.of(name));
        boolean grew = true;
        while (grew) {
            grew = family.addAll(subjects(files, type -> !Collections.disjoint(type.parents(), family)).stream()
                    .map(Subject::name)
                    .toList());
        }
        return onlyOne(
                subjects(files, type -> type.concrete() && !Collections.disjoint(type.parents(), family)),
                "class that implements " + name,
                files);
    }

    private static List<Subject> subjects(List<Outline> files, Predicate<Outline.Declared> test) {
        return files.stream()
                .flatMap(file -> file.types().stream().filter(test).map(type -> new Subject(type.name(), file)))
                .toList();
    }

    private static Subject onlyOne(List<Subject> found, String wanted, List<Outline> files) throws RejectedException {
        if (found.isEmpty()) {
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
            throw RejectedException.fault("There is no top-level " + wanted + ". The files declare "
                    + (declared.isEmpty() ? "no class" : String.join(", ", declared)) + "." + error);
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

    private static List<Outline> neededBy(String path, List<Outline> files) {
        List<Outline> needed = new ArrayList<>(
                files.stream().filter(file -> file.source().path().equals(path)).toList());
        for (int i = 0; i < needed.size(); i++) {
            Outline user = needed.get(i);
            for (Outline file : files) {
                boolean inReach = file.packageName().equals(user.packageName())
                        || user.mentions().contains(Outline.simpleName(file.packageName()));
                if (inReach
                        && !needed.contains(file)
                        && file.types().stream()
                                .anyMatch(type -> user.mentions().contains(type.name()))) {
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
