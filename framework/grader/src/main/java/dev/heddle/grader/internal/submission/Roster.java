package dev.heddle.grader.internal.submission;

import dev.heddle.MisuseException;
import dev.heddle.grader.internal.submission.Submission.Part;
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
        List<Part> parts = new ArrayList<>();
        for (Path path : paths.stream()
                .map(each -> each.toAbsolutePath().normalize())
                .distinct()
                .toList()) {
            if (!Files.exists(path)) {
                throw new MisuseException("The submission " + path + " does not exist. Check its path");
            }
            try {
                parts.addAll(
                        !batch
                                ? List.of(Part.of(path))
                                : Files.isDirectory(path)
                                        ? inFolder(path, output.toAbsolutePath().normalize())
                                        : inZip(path));
            } catch (IOException e) {
                throw new MisuseException(path + " cannot be read as a folder or zip of submissions (" + e.getMessage()
                        + "). For one submission, leave out --batch");
            }
        }
        if (parts.isEmpty()) {
            throw new MisuseException("There is no submission in " + paths + ". Check the path");
        }
        if (!batch && parts.size() == 1) {
            return List.of(alone(parts.get(0), false));
        }
        Downloads.Sorted sorted = Downloads.sort(parts);
        List<Submission> found = new ArrayList<>(sorted.students());
        sorted.others().forEach(part -> found.add(alone(part, parts.size() > 1 && Source.isSource(part.label()))));
        return distinct(found);
    }

    private static Submission alone(Part part, boolean loose) {
        return new Submission(FileNames.withoutEnding(part.label()), "", false, loose, List.of(part));
    }

    /** Unpacking a download often puts one more folder around it. */
    private static List<Part> inFolder(Path folder, Path output) throws IOException {
        List<Part> parts = children(folder, output);
        if (parts.size() == 1
                && !isDownload(parts)
                && Files.isDirectory(parts.get(0).path())) {
            List<Part> inner = children(parts.get(0).path(), output);
            return isDownload(inner) ? inner : parts;
        }
        return parts;
    }

    private static List<Part> children(Path folder, Path output) throws IOException {
        try (Stream<Path> children = Files.list(folder)) {
            return children.filter(child -> !child.equals(output) && !FileNames.isClutter(FileNames.nameOf(child)))
                    .map(Part::of)
                    .toList();
        }
    }

    private static List<Part> inZip(Path path) throws IOException {
        try (Archive archive = Archive.of(path)) {
            Set<String> files = archive.files().keySet();
            List<Part> outer = firstNames(files, 1).stream()
                    .map(entry -> Part.of(path, entry))
                    .toList();
            List<Part> inner = firstNames(files, 2).stream()
                    .map(entry -> Part.of(path, entry))
                    .toList();
            // One folder around folders, zips or a download is the class's. One around source files is a student's.
            boolean wrapped = outer.size() == 1
                    && !isDownload(outer)
                    && (isDownload(inner) || inner.stream().anyMatch(part -> !Source.isSource(part.label())));
            return wrapped ? inner : outer;
        }
    }

    private static boolean isDownload(List<Part> parts) {
        return !Downloads.sort(parts).students().isEmpty();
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
                next.add(uses.getOrDefault(named.get(i).name(), 0L) > 1 ? each.named(longer) : named.get(i));
            }
            named = next;
        }
        return named.stream().sorted(Comparator.comparing(Submission::name)).toList();
    }

    private static String longerName(Submission submission, int attempt) {
        Path path = submission.parts().get(0).path();
        String part = submission.parts().get(0).entry();
        String file = part.isEmpty() ? FileNames.nameOf(path) : part;
        return switch (attempt) {
            case 0 -> file;
            case 1 -> FileNames.nameOf(part.isEmpty() ? path.resolve("..") : path) + "/" + file;
            default -> path.toUri().getPath() + part;
        };
    }
}
