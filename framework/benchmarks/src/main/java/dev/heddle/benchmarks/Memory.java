package dev.heddle.benchmarks;

import dev.heddle.Heddle;
import dev.heddle.benchmarks.subjects.MapOperations;
import dev.heddle.benchmarks.subjects.MichaelScottQueue;
import dev.heddle.objects.locks.TournamentLock;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** What a state costs: the most that a full collection leaves during one search, less what it left before. */
final class Memory {
    private static final int MILLIS_BETWEEN_SAMPLES = 50;

    private Memory() {}

    static void run() throws InterruptedException, ExecutionException {
        Markdown.table("Live heap", "Search", "States", "Bytes a state");
        measure(
                "Safety of the filter lock, 4 processes, 2 rounds",
                () -> new LockSearch("Filter", 4, 2, true).run().states);
        measure(
                "Safety of the tournament lock, 4 processes, 2 rounds",
                () -> new LockSearch("Tournament", 4, 2, true).run().states);
        measure("Safety of the MCS lock, 5 processes, 2 rounds", () -> new LockSearch("Mcs", 5, 2, true).run().states);
        measure("Michael-Scott queue, 4 threads of 2 calls", () -> oneScenario(MichaelScottQueue.class, 4, 2));
        measure("Hash map, 3 threads of 3 calls", () -> oneScenario(MapOperations.Hash.class, 3, 3));
        measure(
                "Every property of the tournament lock, 4 processes",
                () -> Heddle.lock(TournamentLock.class).processes(4).run().states());
    }

    private static long oneScenario(Class<?> subject, int threads, int calls) {
        return Heddle.test(subject)
                .threads(threads)
                .calls(calls)
                .before(5)
                .after(5)
                .scenarios(1)
                .verify()
                .states();
    }

    private static void measure(String name, Callable<Long> states) throws InterruptedException, ExecutionException {
        long before = liveBytes();
        FutureTask<Long> search = new FutureTask<>(states);
        Thread searcher = new Thread(search);
        searcher.start();
        long most = before;
        while (searcher.isAlive()) {
            searcher.join(MILLIS_BETWEEN_SAMPLES);
            most = Math.max(most, liveBytes());
        }
        Markdown.row(name, search.get(), (double) (most - before) / search.get());
    }

    private static long liveBytes() {
        System.gc();
        long live = 0;
        for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
            live += pool.getCollectionUsage() == null
                    ? 0
                    : pool.getCollectionUsage().getUsed();
        }
        return live;
    }
}
