package dev.heddle.grader.internal;

import com.sun.management.OperatingSystemMXBean;
import dev.heddle.MisuseException;
import dev.heddle.grader.internal.assignment.Assignment;
import dev.heddle.grader.internal.child.Job;
import dev.heddle.grader.internal.output.OutputFolder;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.score.Marks;
import dev.heddle.grader.internal.score.Outcome;
import dev.heddle.grader.internal.submission.Contents;
import dev.heddle.grader.internal.submission.RejectedException;
import dev.heddle.grader.internal.submission.SourceReader;
import dev.heddle.grader.internal.submission.Submission;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Grades submissions side by side, writes each result as it comes, and keeps those of an earlier run. */
public final class Batch {
    /** What a JVM takes beyond its heap, in megabytes. */
    private static final int JVM_OVERHEAD = 150;

    /**
     * How to run.
     *
     * @param workers how many submissions to grade at once; 0 for one a core, as far as memory allows
     * @param shard which part of the submissions to grade, counting from 1
     * @param regrade whether to grade again what an earlier run has graded
     */
    public record Options(Path output, int workers, int shard, int shards, boolean regrade) {}

    /** Hears of each grade, and whether it is one from an earlier run. */
    public interface Listener {
        void graded(Grade grade, boolean kept);
    }

    private record Graded(Grade grade, boolean kept) {}

    private final Assignment assignment;
    private final Options options;
    private final List<Submission> share = new ArrayList<>();
    private final OutputFolder output;
    private final Digests digests;

    public Batch(Assignment assignment, List<Submission> submissions, Options options) {
        if (options.shard() < 1 || options.shard() > options.shards()) {
            throw new MisuseException("Shard " + options.shard() + "/" + options.shards()
                    + " does not exist: shards count from 1 to their number");
        }
        this.assignment = assignment;
        this.options = options;
        digests = new Digests(assignment);
        for (long i = options.shard() - 1L; i < submissions.size(); i += options.shards()) {
            share.add(submissions.get((int) i));
        }
        output = new OutputFolder(
                assignment,
                options.output(),
                submissions,
                options.shards() == 1 ? "" : "-" + options.shard() + "-of-" + options.shards());
    }

    /** The submissions of this shard. */
    public List<Submission> share() {
        return List.copyOf(share);
    }

    public Submission submissionOf(String name) {
        return output.submissionOf(name);
    }

    public Path folderOf(String name) {
        return output.folderOf(name);
    }

    /** Returns the grades by name. After an interrupt some are missing, and the thread stays interrupted. */
    public List<Grade> run(Listener listener) {
        Map<String, Grade> grades = new TreeMap<>();
        List<String> names = share.stream().map(Submission::name).toList();
        ExecutorService pool = Executors.newFixedThreadPool(workers());
        boolean interrupted = false;
        try {
            output.writeTotals(names, grades);
            CompletionService<Graded> results = new ExecutorCompletionService<>(pool);
            List<Future<Graded>> pending = share.stream()
                    .map(submission -> results.submit(() -> grade(submission)))
                    .toList();
            while (grades.size() < pending.size()) {
                Graded next = results.take().get();
                grades.put(next.grade().name(), next.grade());
                output.writeTotals(names, grades);
                listener.graded(next.grade(), next.kept());
            }
        } catch (InterruptedException e) {
            interrupted = true;
        } catch (IOException | ExecutionException e) {
            Throwable cause = e instanceof ExecutionException ? e.getCause() : e;
            if (!(cause instanceof IOException)) {
                throw new IllegalStateException(cause);
            }
            throw new MisuseException("Grading stopped: " + cause + ". Check that " + options.output()
                    + " can be written, and run the command again to go on");
        } finally {
            stop(pool, interrupted);
        }
        return List.copyOf(grades.values());
    }

    private static void stop(ExecutorService pool, boolean interrupted) {
        pool.shutdownNow();
        try {
            pool.awaitTermination(2, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private int workers() {
        if (options.workers() > 0) {
            return options.workers();
        }
        long megabytes = ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
                ? system.getTotalMemorySize() >> 20
                : Long.MAX_VALUE;
        return (int) Math.max(
                1,
                Math.min(
                        Runtime.getRuntime().availableProcessors(),
                        megabytes / (assignment.megabytes() + JVM_OVERHEAD)));
    }

    private Graded grade(Submission submission) throws IOException, InterruptedException {
        String name = submission.name();
        Contents contents;
        try {
            contents = SourceReader.read(submission, Charset.forName(assignment.encoding()));
        } catch (RejectedException e) {
            Marks marks = new Marks(assignment);
            marks.fill(Outcome.of(e));
            Grade grade = marks.grade(name, 0);
            output.write(grade, null, "");
            return new Graded(grade, false);
        }
        String digest = digests.of(contents);
        Grade earlier = options.regrade() ? null : output.read(name, digest);
        if (earlier != null) {
            return new Graded(earlier, true);
        }
        ChildJvm.Ending ending = new ChildJvm(new Job(assignment, name, contents)).run();
        output.write(ending.grade(), ending.page(), ending.finished() ? digest : "");
        return new Graded(ending.grade(), false);
    }
}
