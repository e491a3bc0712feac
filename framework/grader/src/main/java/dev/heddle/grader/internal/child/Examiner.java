package dev.heddle.grader.internal.child;

import dev.heddle.grader.internal.assembly.Build;
import dev.heddle.grader.internal.assembly.Selection;
import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.assignment.CheckPlan;
import dev.heddle.grader.internal.assignment.Rules;
import dev.heddle.grader.internal.compile.Outline;
import dev.heddle.grader.internal.confinement.BuildLoader;
import dev.heddle.grader.internal.confinement.ConfiningLoader;
import dev.heddle.grader.internal.confinement.LibraryLoader;
import dev.heddle.grader.internal.confinement.ProvidedCalls;
import dev.heddle.grader.internal.output.Feedback;
import dev.heddle.grader.internal.output.GradeFile;
import dev.heddle.grader.internal.score.Marks;
import dev.heddle.grader.internal.score.Outcome;
import dev.heddle.grader.internal.score.Status;
import dev.heddle.grader.internal.submission.RejectedException;
import dev.heddle.internal.report.page.HtmlReport;
import dev.heddle.internal.result.Findings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/** Compiles one submission and runs its checks, telling each outcome as soon as it is known. */
final class Examiner {
    private final Job job;
    private final Path scratch;
    private final Assignment assignment;
    private final Consumer<Map<String, Object>> out;
    private final Marks marks;
    private final Map<String, Findings> exhibits = new LinkedHashMap<>();

    Examiner(Job job, Path scratch, Consumer<Map<String, Object>> out) {
        this.job = job;
        this.scratch = scratch;
        this.assignment = job.assignment();
        this.out = out;
        this.marks = new Marks(assignment, job.contents().unopened());
    }

    void run() {
        try (LibraryLoader libraries = new LibraryLoader(assignment.toolchain().libraries())) {
            Selection selection = Selection.of(assignment, job.contents());
            for (String note : selection.notes()) {
                marks.note(note);
                out.accept(Map.of("note", note));
            }
            runChecks(Build.of(assignment, selection, scratch), libraries);
            out.accept(Map.of("done", true));
            out.accept(Map.of("page", page(selection)));
        } catch (RejectedException e) {
            assignment.items().forEach(item -> tell(item.id(), Outcome.of(e)));
            out.accept(Map.of("done", true));
        } catch (IOException | ReflectiveOperationException | RuntimeException | Error e) {
            out.accept(Map.of(
                    "crash",
                    e instanceof OutOfMemoryError
                            ? "It needed more than the limit of " + assignment.megabytes() + " MB."
                            : "The grader failed on it: " + e));
        }
    }

    private void runChecks(Build build, LibraryLoader libraries) throws RejectedException, ClassNotFoundException {
        Rules rules = assignment.rules();
        ProvidedCalls providedCalls = new ProvidedCalls(assignment.providedClasses());
        ConfiningLoader.Enforcement enforcement = new ConfiningLoader.Enforcement(rules, providedCalls, this::breach);
        BuildLoader confined = new ConfiningLoader(build, libraries, false, enforcement);
        BuildLoader forTests = new ConfiningLoader(build, libraries, true, enforcement);
        String wanted = assignment.interfaceName();
        if (!wanted.isEmpty() && !confined.loadClass(wanted).isAssignableFrom(confined.subject())) {
            throw RejectedException.fault(
                    build.className() + " does not implement " + wanted + ". Declare that it does.");
        }
        // Stress lets the code loose in this JVM, so it comes when all else has been told.
        for (CheckPlan check : assignment.checks().stream()
                .sorted(Comparator.comparing(CheckPlan::stress))
                .toList()) {
            if (rules.gate() && marks.has(Rules.ID, Status.FAILED)) {
                return;
            }
            out.accept(Map.of("stress", check.stress()));
            CheckRun run = new CheckRun(check, enforcement, build, this::tell);
            run.on(check.stress() ? new BuildLoader(build, libraries) : check.suite() == null ? forTests : confined);
            if (!check.hidden()) {
                exhibits.putAll(run.exhibits);
            }
        }
        if (rules.exist() && !marks.has(Rules.ID, Status.PASSED)) {
            boolean open = assignment.items().stream().anyMatch(item -> marks.has(item.id(), Status.UNDECIDED));
            tell(
                    Rules.ID,
                    new Outcome(
                            open ? Status.UNDECIDED : Status.BLOCKED,
                            "The code never ran far enough to be held against the rules."));
        }
    }

    /** Where a breach costs every point, the search ends at once. */
    private void breach(String message) {
        tell(Rules.ID, new Outcome(Status.FAILED, message));
        if (assignment.rules().gate()) {
            throw new CancellationException(message);
        }
    }

    private synchronized void tell(String id, Outcome outcome) {
        marks.put(id, outcome);
        Map<String, Object> message = new LinkedHashMap<>(GradeFile.fieldsOf(outcome));
        message.put("id", id);
        out.accept(message);
    }

    /** The page quotes source lines, which it looks for in files. The teacher's tests are not among them. */
    private String page(Selection selection) throws IOException {
        for (Outline file : selection.files()) {
            try {
                Path folder = Files.createDirectories(
                        scratch.resolve(file.packageName().replace('.', '/')));
                Files.write(
                        folder.resolve(file.source().fileName()),
                        file.source().text().getBytes(StandardCharsets.UTF_8));
            } catch (InvalidPathException e) {
                // This locale cannot spell the name, so the page goes without the file's lines.
            }
        }
        HtmlReport page = Feedback.page(assignment, marks.grade(job.name(), 0), List.of(scratch));
        exhibits.forEach(page::add);
        return page.html();
    }
}
