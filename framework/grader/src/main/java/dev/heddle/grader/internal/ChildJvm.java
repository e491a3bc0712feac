package dev.heddle.grader.internal;

import dev.heddle.grader.internal.assembly.Build;
import dev.heddle.grader.internal.child.ChildMain;
import dev.heddle.grader.internal.child.Job;
import dev.heddle.grader.internal.compile.PlainJvm;
import dev.heddle.grader.internal.compile.Scratch;
import dev.heddle.grader.internal.output.GradeFile;
import dev.heddle.grader.internal.output.JsonReader;
import dev.heddle.grader.internal.score.Grade;
import dev.heddle.grader.internal.score.Marks;
import dev.heddle.grader.internal.score.Outcome;
import dev.heddle.grader.internal.score.Status;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.ObjectOutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Grades one submission in a JVM of its own, and ends that JVM at the limit of time. */
final class ChildJvm {
    private static final int MOST_OUTPUT = 32 << 20;

    /**
     * What came of it.
     *
     * @param page null if the JVM ended before it had made one
     * @param finished false if another try might end otherwise
     */
    record Ending(Grade grade, @Nullable String page, boolean finished) {}

    private final Job job;
    private final Marks marks;
    private @Nullable String page;
    private String crash = "";
    private boolean done;
    private boolean inStress;

    ChildJvm(Job job) {
        this.job = job;
        this.marks = new Marks(job.assignment(), job.contents().unopened());
    }

    Ending run() throws IOException, InterruptedException {
        long started = System.nanoTime();
        try (Scratch scratch = Scratch.in(Scratch.SYSTEM)) {
            Process process = start(scratch.folder());
            Thread conversation = new Thread(() -> converse(process), "heddle-grade");
            conversation.setDaemon(true);
            boolean inTime;
            try {
                conversation.start();
                inTime = process.waitFor(job.assignment().time().toMillis(), TimeUnit.MILLISECONDS);
                if (inTime) {
                    // What it wrote last is still in the pipe.
                    conversation.join(TimeUnit.SECONDS.toMillis(30));
                }
            } finally {
                process.descendants().forEach(ProcessHandle::destroyForcibly);
                process.destroyForcibly();
            }
            return ending(inTime, process.waitFor(), TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - started));
        }
    }

    /** Its heap and collector are fixed, so that a score is the same everywhere. */
    private Process start(Path folder) throws IOException {
        return PlainJvm.in(
                        folder,
                        List.of(
                                "-Xmx" + job.assignment().megabytes() + "m",
                                "-XX:+UseSerialGC",
                                "-XX:-UsePerfData",
                                "-cp",
                                Build.ownClassPath().stream()
                                        .map(Path::toString)
                                        .collect(Collectors.joining(File.pathSeparator)),
                                ChildMain.class.getName()))
                .start();
    }

    private void converse(Process process) {
        try (InputStream in = new BufferedInputStream(process.getInputStream())) {
            send(process);
            ByteArrayOutputStream line = new ByteArrayOutputStream();
            for (int count = 0, next = in.read(); next >= 0; next = in.read()) {
                if (++count > MOST_OUTPUT) {
                    hear("It wrote more than " + (MOST_OUTPUT >> 20) + " MB of output.");
                    process.destroyForcibly();
                    return;
                } else if (next == '\n') {
                    hear(line.toString(StandardCharsets.UTF_8));
                    line.reset();
                } else {
                    line.write(next);
                }
            }
        } catch (IOException e) {
            // The JVM has been ended, and the way it ended says why.
        }
    }

    private void send(Process process) {
        try {
            ObjectOutputStream out = new ObjectOutputStream(process.getOutputStream());
            out.writeObject(job);
            out.flush();
        } catch (IOException e) {
            // The JVM did not start, and its output says why.
        }
    }

    private synchronized void hear(String line) {
        Map<?, ?> message = JsonReader.object(line);
        Outcome outcome = GradeFile.outcomeOf(message);
        if (outcome != null && message.get("id") instanceof String id) {
            marks.put(id, outcome);
        } else if (message.get("note") instanceof String note) {
            marks.note(note);
        } else if (message.get("page") instanceof String html) {
            page = html;
        } else if (message.get("stress") instanceof Boolean stress) {
            inStress = stress;
        } else if (message.containsKey("done")) {
            done = true;
        } else {
            crash = message.get("crash") instanceof String reason ? reason : line;
        }
    }

    private synchronized Ending ending(boolean inTime, int exitCode, long millis) {
        if (!done) {
            String reason = !inTime
                    ? "It ran past the time limit of " + job.assignment().time().toSeconds() + " s."
                    : !crash.isEmpty()
                            ? crash
                            : "Its JVM ended with status " + exitCode
                                    + (inStress ? " while its code ran under stress, as it does on System.exit." : ".");
            marks.fill(new Outcome(Status.UNDECIDED, reason));
        }
        return new Ending(marks.grade(job.name(), millis), page, done);
    }
}
