package dev.heddle.benchmarks;

import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.internal.report.ReportedResult;
import java.util.Collections;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.*;

/** The search's inner loop, on one core. The "steps" line of each result is its steps a second. */
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 8, time = 1)
public class SearchBenchmark {
    /** Has JMH report steps as a rate. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.OPERATIONS)
    public static class Work {
        public long steps;

        @Setup(Level.Iteration)
        public void reset() {
            steps = 0;
        }
    }

    /** A lecture lock with three processes, of two rounds each, or one for the bakery. */
    @State(Scope.Thread)
    public static class Lock {
        @Param({"Filter", "Tournament", "Mcs", "Bakery"})
        public String name = "";

        /** Whether the search may infer steps, which then count too. */
        @Param({"false", "true"})
        public boolean infersSteps;

        @Nullable
        LockSearch search;

        @Setup
        public void build() throws ClassNotFoundException {
            search = new LockSearch(name, 3, name.equals("Bakery") ? 1 : 2, infersSteps);
        }
    }

    /** The size of a table of which the calls touch one cell. */
    @State(Scope.Thread)
    public static class Table {
        @Param({"1000", "10000"})
        public int cells;
    }

    @Benchmark
    public void lock(Lock lock, Work work) {
        work.steps += Objects.requireNonNull(lock.search).run().steps;
    }

    @Benchmark
    public Result untouchedHeap(Table table, Work work) {
        int cells = table.cells;
        Call[] calls = Collections.nCopies(6, Call.of("increment")).toArray(new Call[0]);
        Result result = Heddle.test(() -> new AtomicIntegerArray(cells))
                .operation("increment", array -> array.updateAndGet(0, value -> value + 1))
                .scenario(new Scenario().thread(calls).thread(calls).thread(calls))
                .verify();
        work.steps += ReportedResult.findingsOf(result).steps();
        return result;
    }
}
