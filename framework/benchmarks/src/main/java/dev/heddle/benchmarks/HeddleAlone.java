package dev.heddle.benchmarks;

import dev.heddle.benchmarks.subjects.QueueOperations;
import dev.heddle.objects.locks.FilterLock;
import dev.heddle.objects.locks.McsLock;
import dev.heddle.objects.locks.TournamentLock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** What Lincheck has no counterpart of, as whole processes. */
final class HeddleAlone {
    private static final Path TASKSET = Path.of("/usr/bin/taskset");

    private HeddleAlone() {}

    static void locks() throws IOException, InterruptedException {
        Markdown.table("Every property of a lock, 4 processes", "Lock", "Bounds", "States", "Heddle");
        for (Class<?> lock : List.of(FilterLock.class, TournamentLock.class, McsLock.class)) {
            Run run = Run.heddle(
                    1,
                    "1g",
                    "lock",
                    lock,
                    "--processes 4 --doorway doorway --require mutual-exclusion,starvation-freedom");
            Markdown.row(
                    lock,
                    run.output().contains("looping for ever") ? "for ever" : "some rounds",
                    run.number("states"),
                    run);
        }
    }

    /** One worker on two cores already has the second for the JVM's compiler, so one core is measured too. */
    static void workers() throws IOException, InterruptedException {
        boolean pins = Files.isExecutable(TASKSET);
        Markdown.table("Two workers", "Scenarios", "Two workers", "One worker", "Ratio", "One core", "Ratio");
        for (int scenarios : List.of(100, 1000, 5000)) {
            List<List<String>> commands =
                    new ArrayList<>(List.of(withWorkers(scenarios, 2), withWorkers(scenarios, 1)));
            if (pins) {
                List<String> pinned = new ArrayList<>(List.of(TASKSET.toString(), "--cpu-list", "0"));
                pinned.addAll(withWorkers(scenarios, 1));
                commands.add(pinned);
            }
            List<Run> runs = Run.inTurns(5, commands);
            Run two = runs.get(0);
            Markdown.row(
                    scenarios,
                    two,
                    runs.get(1),
                    ratio(runs.get(1), two),
                    pins ? runs.get(2) : "needs " + TASKSET,
                    pins ? ratio(runs.get(2), two) : "");
        }
    }

    static void shards() throws IOException, InterruptedException {
        Markdown.table("Shards of 1,000 scenarios, on one worker", "Shard", "Scenarios", "States", "Heddle");
        for (String shard : List.of("1/1", "1/2", "2/2")) {
            List<String> command = withWorkers(1000, 1);
            command.addAll(List.of("--shard", shard));
            Run run = Run.inTurns(3, List.of(command)).get(0);
            Markdown.row(shard, run.number("scenarios"), run.number("states"), run);
        }
    }

    private static List<String> withWorkers(int scenarios, int workers) throws IOException {
        String flags = SideBySide.DEFAULT_SHAPE + " --scenarios " + scenarios + " --workers " + workers;
        return Run.heddleCommand("512m", "check", QueueOperations.Linked.class, flags);
    }

    private static String ratio(Run slow, Run fast) {
        return String.format(Locale.ROOT, "%.2f", slow.seconds() / fast.seconds());
    }
}
