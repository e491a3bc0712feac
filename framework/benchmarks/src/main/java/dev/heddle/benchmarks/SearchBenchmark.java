package dev.heddle.benchmarks;

import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import dev.heddle.internal.description.LockTest;
import dev.heddle.internal.description.Target;
import dev.heddle.internal.harness.LockHarness;
import dev.heddle.internal.harness.Stage;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.search.Effort;
import dev.heddle.internal.search.SafetySearch;
import dev.heddle.vm.internal.Policy;
import dev.heddle.vm.internal.Reductions;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.exec.Machine;
import dev.heddle.vm.internal.natives.Bindings;
import java.util.Collections;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.*;

/** The search's inner loop, on one core. The "steps" line of each result is its steps a second. */
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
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

    /** A lecture lock with three processes, one round each for the bakery. */
    @State(Scope.Thread)
    public static class Lock {
        @Param({"Filter", "Tournament", "Mcs", "Bakery"})
        public String name = "";

        @Nullable
        SafetySearch search;

        @Setup
        public void build() throws ClassNotFoundException {
            LockTest test =
                    new LockTest(Target.sizedConstructor(Class.forName("dev.heddle.objects.locks." + name + "Lock")));
            test.processes = 3;
            Machine machine = new Machine(new Program(Policy.DEFAULT, new Bindings()), Reductions.ALL.forLiveness());
            Stage stage = new Stage(machine, test.processes, "Thread-");
            stage.construct(test.factory, test.factoryArguments());
            LockHarness harness = new LockHarness(stage, test);
            harness.setRounds(name.equals("Bakery") ? 1 : LockHarness.FOREVER);
            harness.judgeExclusion();
            harness.setUp();
            search = new SafetySearch(harness);
        }
    }

    /** The size of a table of which the calls touch one cell. */
    @State(Scope.Thread)
    public static class Table {
        @Param({"1000", "10000"})
        public int cells;
    }

    @Benchmark
    public SafetySearch.Outcome lock(Lock lock, Work work) {
        Effort effort = new Effort(() -> false);
        SafetySearch.Outcome outcome = Objects.requireNonNull(lock.search).run(Integer.MAX_VALUE, 0, effort);
        work.steps += effort.steps;
        return outcome;
    }

    @Benchmark
    public Result untouchedHeap(Table table, Work work) {
        int cells = table.cells;
        Call[] calls = Collections.nCopies(6, Call.of("increment")).toArray(new Call[0]);
        Result result = Heddle.test(() -> new AtomicIntegerArray(cells))
                .operation("increment", array -> array.updateAndGet(0, value -> value + 1))
                .scenario(new Scenario().thread(calls).thread(calls).thread(calls))
                .verify();
        work.steps += ((Findings) result).steps;
        return result;
    }
}
