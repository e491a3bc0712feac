package dev.heddle.grader.internal.submission;

import dev.heddle.MisuseException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Lists the submissions that a command names, and gives each a name of its own. */
public final class Roster {
    private Roster() {}

    /**
     * Returns them in the order of their names.
     *
     * @param batch whether each path is a folder or zip of submissions, and not one itself
     * @param output where results go, which is no submission
     */
    public static List<Submission> of(List<Path> paths, boolean batch, Path output) {
        List<Submission> found = new ArrayList<>();
        for (Path path : paths.stream()
                .map(each -> each.toAbsolutePath().normalize())
                .distinct()
                .toList()) {
            if (!Files.exists(path)) {
                throw new MisuseException("The submission " + path + " does not exist. Check its path");
            }
            try {
                found.addAll(batch ? within(path) : List.of(named(path)));
            } catch (IOException e) {
                throw new MisuseException(path + " cannot be read as a folder or zip of submissions (" + e.getMessage()
                        + "). For one submission, leave out --batch");
            }
        }
        found.removeIf(submission ->
                batch && submission.path().equals(output.toAbsolutePath().normalize()));
        if (found.isEmpty()) {
            throw new MisuseException("There is no submission in " + paths + ". Check the path");
        }
        return distinct(found);
    }

    private static Submission named(Path path) {
        return new Submission(withoutEnding(FileNames.nameOf(path)), path, "");
    }

    private static String withoutEnding(String name) {
        return name.replaceFirst("(?i)(?<=.)\\.(zip|java)$", "");
    }

    private static List<Submission> within(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            try (Stream<Path> children = Files.list(path)) {
                return children.filter(child -> !FileNames.isClutter(FileNames.nameOf(child)))
                        .map(Roster::named)
                        .toList();
            }
        }
        try (Archive archive = Archive.of(path)) {
            Set<String> files = archive.files().keySet();
            Set<String> parts = firstNames(files, 1);
            // One folder around folders or zips is the class's. One around source files is a student's.
            if (parts.size() == 1
                    && firstNames(files, 2).stream().anyMatch(part -> !FileNames.endsWith(part, ".java"))) {
                parts = firstNames(files, 2);
            }
            return parts.stream()
                    .map(part -> new Submission(withoutEnding(part.substring(part.lastIndexOf('/') + 1)), path, part))
                    .toList();
        }
    }

    private static Set<String> firstNames(Set<String> files, int count) {
        return files.stream()
                .map(file -> Arrays.stream(file.split("/", -1)).limit(count).collect(Collectors.joining("/")))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Namesakes are told apart by their folders, and failing that by their whole file names. */
    private static List<Submission> distinct(List<Submission> found) {
        List<Submission> named = found;
        for (int attempt = 0; attempt < 3; attempt++) {
            Map<String, Long> uses =
                    named.stream().collect(Collectors.groupingBy(Submission::name, Collectors.counting()));
            List<Submission> next = new ArrayList<>();
            for (int i = 0; i < found.size(); i++) {
                Submission each = found.get(i);
                String longer = longerName(each, attempt);
                next.add(
                        uses.getOrDefault(named.get(i).name(), 0L) > 1
                                ? new Submission(longer, each.path(), each.part())
                                : named.get(i));
            }
            named = next;
        }
        return named.stream().sorted(Comparator.comparing(Submission::name)).toList();
    }

    private static String longerName(Submission submission, int attempt) {
        Path path = submission.path();
        String part = submission.part();
        String file = part.isEmpty() ? FileNames.nameOf(path) : part;
        return switch (attempt) {
            case 0 -> file;
            case 1 -> FileNames.nameOf(part.isEmpty() ? path.resolve("..") : path) + "/" + file;
            default -> path.toUri().getPath() + part;
        };
    }
}
