package dev.heddle.grader.internal.output;

import dev.heddle.MisuseException;
import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.submission.FileNames;
import dev.heddle.grader.internal.submission.Submission;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The folder of results: one folder for each submission, and the totals. No file is ever seen half written. */
public final class OutputFolder {
    private static final String RECORD = "grade.json";
    private static final int LONGEST_NAME = 60;

    private final Assignment assignment;
    private final Path root;
    private final Map<String, String> folders = new HashMap<>();
    private final Map<String, Submission> byName = new HashMap<>();
    private final Path gradeBook;
    private final Path summary;

    /**
     * Refuses a folder whose totals are somebody else's files.
     *
     * @param submissions those of all shards, so that each shard gives them the same folders
     * @param suffix what tells the totals of one shard from another's
     */
    public OutputFolder(Assignment assignment, Path root, List<Submission> submissions, String suffix) {
        this.assignment = assignment;
        this.root = root;
        gradeBook = root.resolve("grades" + suffix + ".csv");
        summary = root.resolve("summary" + suffix + ".md");
        if ((Files.exists(gradeBook) || Files.exists(summary))
                && !textOf(gradeBook).startsWith(GradeBook.START)) {
            throw new MisuseException(root + " holds a " + (Files.exists(gradeBook) ? gradeBook : summary).getFileName()
                    + " that the grader did not write. Move it, or choose another folder with --out");
        }
        Set<String> taken = new HashSet<>();
        for (Submission submission : submissions) {
            String name = submission.name();
            byName.put(name, submission);
            String safe = name.codePoints()
                    .limit(LONGEST_NAME)
                    .mapToObj(Character::toString)
                    .collect(Collectors.joining())
                    .replaceAll("[^\\p{L}\\p{M}\\p{N} _.-]|^[ .-]|[ .]$|^$|\\.(?=(csv|md|tmp)$)", "_");
            String folder = safe;
            for (int copy = 2; !taken.add(folder.toLowerCase(Locale.ROOT)); copy++) {
                folder = safe + "-" + copy;
            }
            folders.put(name, folder);
        }
    }

    public Path folderOf(String name) {
        return FileNames.resolve(root, Objects.requireNonNull(folders.get(name)));
    }

    public Submission submissionOf(String name) {
        return Objects.requireNonNull(byName.get(name));
    }

    /** The grade of an earlier run on the same input, or null. */
    public @Nullable Grade read(String name, String digest) {
        return GradeFile.read(textOf(folderOf(name).resolve(RECORD)), name, assignment.items(), digest);
    }

    /** The record goes first and comes last, so that where there is one, the other files agree with it. */
    public void write(Grade grade, @Nullable String page, String digest) throws IOException {
        Path folder = Files.createDirectories(folderOf(grade.name()));
        Files.deleteIfExists(folder.resolve(RECORD));
        replace(folder.resolve("feedback.txt"), Feedback.text(assignment, grade));
        replace(
                folder.resolve("feedback.html"),
                page != null
                        ? page
                        : Feedback.page(assignment, grade, List.of()).html());
        replace(folder.resolve("results.json"), Gradescope.of(grade));
        replace(folder.resolve("result.json"), Classroom50.of(assignment, grade, System.getenv()));
        replace(folder.resolve("junit.xml"), JUnitXml.of(assignment, grade));
        replace(folder.resolve(RECORD), GradeFile.write(grade, submissionOf(grade.name()), digest));
    }

    public void writeTotals(List<String> names, Map<String, Grade> grades) throws IOException {
        Files.createDirectories(root);
        boolean withIds = byName.values().stream().anyMatch(each -> !each.id().isEmpty());
        replace(
                gradeBook,
                GradeBook.of(assignment, names.stream().map(this::submissionOf).toList(), withIds, grades));
        replace(
                summary,
                folders.size() == 1 && grades.size() == 1
                        ? JobSummary.ofOne(
                                assignment, grades.values().iterator().next())
                        : JobSummary.ofClass(assignment, names, grades));
    }

    /** A file that is missing, or no longer UTF-8, counts as empty. */
    private static String textOf(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            return "";
        }
    }

    private static void replace(Path file, String text) throws IOException {
        Path draft = file.resolveSibling(file.getFileName() + ".tmp");
        Files.write(draft, text.getBytes(StandardCharsets.UTF_8));
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
    }
}
