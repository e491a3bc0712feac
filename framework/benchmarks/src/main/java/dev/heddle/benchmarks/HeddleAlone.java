package dev.heddle.benchmarks;

import dev.heddle.benchmarks.subjects.QueueOperations;
import dev.heddle.objects.locks.FilterLock;
import dev.heddle.objects.locks.McsLock;
import dev.heddle.objects.locks.TournamentLock;
import java.io.IOException;
import java.util.List;

/** What Lincheck has no counterpart of, as whole processes. */
final class HeddleAlone {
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

    static void workers() throws IOException, InterruptedException {
        Markdown.table("Two workers", "Scenarios", "One worker", "Two workers", "Ratio");
        for (int scenarios : List.of(100, 1000)) {
            String flags = SideBySide.DEFAULT_SHAPE + " --scenarios " + scenarios + " --workers ";
            Run one = Run.heddle(1, "512m", "check", QueueOperations.Linked.class, flags + 1);
            Run two = Run.heddle(1, "512m", "check", QueueOperations.Linked.class, flags + 2);
            Markdown.row(scenarios, one, two, one.seconds() / two.seconds());
        }
    }
}
