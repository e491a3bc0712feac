package dev.heddle.cli.internal;

import dev.heddle.Verdict;
import dev.heddle.grader.internal.Batch;
import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.assignment.AssignmentFile;
import dev.heddle.grader.internal.output.Feedback;
import dev.heddle.grader.internal.output.GradeFile;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.score.Outcome;
import dev.heddle.grader.internal.submission.Roster;
import dev.heddle.grader.internal.submission.Submission;
import dev.heddle.internal.report.page.HtmlReport;
import dev.heddle.internal.util.Counts;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** {@code grade}. */
final class GradeCommand implements Command {
    private static final Option BATCH = new Option("--batch", "", "Each SUBMISSION is a folder or zip of submissions");
    private static final Option OUT = new Option("--out", "FOLDER", "Where results go (default: grades)");
    private static final Option WORKERS =
            new Option("--workers", "N", "Submissions to grade at once (default: one a core)");
    private static final Option SHARD = new Option("--shard", "I/N", "Grade only part I of N, counting from 1");
    private static final Option REGRADE = new Option("--regrade", "", "Do not keep the grades of an earlier run");

    @Override
    public String name() {
        return "grade";
    }

    @Override
    public String operands() {
        return "ASSIGNMENT SUBMISSION...";
    }

    @Override
    public String summary() {
        return "Grade folders, zips or source files";
    }

    @Override
    public List<Option> options() {
        return List.of(BATCH, OUT, WORKERS, SHARD, REGRADE, Option.JSON, Option.HTML);
    }

    @Override
    public int run(Arguments arguments, Console console) {
        if (arguments.operands.size() < 2) {
            throw arguments.misuse("grade takes an assignment file, and then at least one submission");
        }
        Pages.checkWritable(arguments);
        long started = System.nanoTime();
        List<Path> paths = arguments.operands.stream()
                .map(operand -> path(operand, arguments))
                .toList();
        Batch.Options options = options(arguments);
        Assignment assignment = AssignmentFile.read(paths.get(0));
        List<Submission> submissions =
                Roster.of(paths.subList(1, paths.size()), arguments.has(BATCH), options.output());
        Batch batch = new Batch(assignment, submissions, options);
        boolean json = arguments.has(Option.JSON);
        List<Grade> grades = batch.run((grade, kept) -> {
            if (!json) {
                console.print(submissions.size() == 1 ? Feedback.text(assignment, grade) + "\n" : line(grade, kept));
            }
        });
        int pending = batch.share().size() - grades.size();
        long open = grades.stream().filter(Grade::needsReview).count();
        Verdict verdict = pending > 0 || open > 0
                ? Verdict.UNDECIDED
                : grades.stream().allMatch(grade -> grade.verdict().holds()) ? Verdict.PASSED : Verdict.VIOLATED;
        if (json) {
            Map<String, Object> object = new LinkedHashMap<>();
            object.put("verdict", verdict);
            object.put("assignment", assignment.name());
            object.put("millis", TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started));
            object.put("pending", pending);
            object.put(
                    "submissions",
                    grades.stream()
                            .map(grade -> GradeFile.fieldsOf(grade, batch.submissionOf(grade.name()), false))
                            .toList());
            console.json(object);
        } else {
            console.print(
                    grades.size() + " graded, " + open + " to review. The results are in " + options.output() + ".\n"
                            + (pending > 0
                                    ? "Interrupted with " + pending + " to go. Run the same command again to go on.\n"
                                    : ""));
        }
        if (arguments.has(Option.HTML)) {
            HtmlReport page = new HtmlReport(assignment.name());
            grades.forEach(grade ->
                    page.add(grade.name() + ": " + grade.score(), grade.verdict(), Feedback.text(assignment, grade)));
            Pages.write(page, arguments, console);
        }
        return ExitCode.of(verdict);
    }

    private static String line(Grade grade, boolean kept) {
        return Outcome.printable(grade.name()) + ": " + grade.score() + (kept ? " (kept)" : "")
                + (". " + grade.firstProblem()).stripTrailing() + "\n";
    }

    private static Batch.Options options(Arguments arguments) {
        int[] shard = arguments.has(SHARD) ? arguments.fraction(SHARD) : new int[] {1, 1};
        int workers = arguments.has(WORKERS) ? Counts.atLeast(1, arguments.count(WORKERS), "The number of workers") : 0;
        return new Batch.Options(
                path(Objects.requireNonNullElse(arguments.text(OUT), "grades"), arguments),
                workers,
                shard[0],
                shard[1],
                arguments.has(REGRADE));
    }

    private static Path path(String name, Arguments arguments) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw arguments.misuse("Java cannot spell the path " + name + " in this locale. Set LC_ALL=C.UTF-8");
        }
    }
}
