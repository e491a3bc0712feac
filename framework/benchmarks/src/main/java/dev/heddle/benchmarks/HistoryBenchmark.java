package dev.heddle.benchmarks;

import dev.heddle.history.Call;
import dev.heddle.history.CheckResult;
import dev.heddle.history.History;
import dev.heddle.history.HistoryChecker;
import dev.heddle.history.NoValue;
import dev.heddle.history.Specs;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.*;

/** The history checker, warm, on valid register histories. */
@Fork(value = 1, jvmArgs = "-Xmx1g")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@State(Scope.Thread)
public class HistoryBenchmark {
    /** How many histories, of how many calls, with how many writes that never return. */
    @Param({"100x85x19", "1x100000x0", "1x1000000x0"})
    public String size = "";

    private final List<History> histories = new ArrayList<>();

    @Setup
    public void generate() {
        String[] numbers = size.split("x", -1);
        Random random = new Random(1);
        while (histories.size() < Integer.parseInt(numbers[0])) {
            histories.add(history(random, Integer.parseInt(numbers[1]), Integer.parseInt(numbers[2])));
        }
    }

    /** Eight threads take turns, each call overlapping its neighbours. One whose call never returns is replaced. */
    private static History history(Random random, int calls, int unfinished) {
        History.Builder builder = History.builder();
        int[] threads = {0, 1, 2, 3, 4, 5, 6, 7};
        int value = 0;
        for (int i = 0, left = unfinished; i < calls; i++) {
            int lane = i % threads.length;
            long start = 100L + 10L * i - random.nextInt(39);
            long end = 100L + 10L * i + 1 + random.nextInt(39);
            int written = random.nextInt(5);
            if (random.nextInt(calls - i) < left) {
                builder.addUnfinished(threads[lane], Call.of("write", written), start);
                threads[lane] += threads.length;
                value = random.nextBoolean() ? written : value;
                left--;
            } else if (random.nextBoolean()) {
                builder.add(threads[lane], Call.of("write", written), NoValue.INSTANCE, start, end);
                value = written;
            } else {
                builder.add(threads[lane], Call.of("read"), value, start, end);
            }
        }
        return builder.build();
    }

    @Benchmark
    public void check() {
        for (History history : histories) {
            CheckResult result = HistoryChecker.of(Specs.register(0)).check(history);
            result.verify();
        }
    }
}
