package dev.heddle.benchmarks;

import dev.heddle.BlockCheck;
import dev.heddle.Heddle;
import dev.heddle.Result;
import dev.heddle.benchmarks.programs.Program;
import java.time.Duration;

/** Heddle's process beside Fray. It checks a faulty program with the defaults, or samples a corrected one for some seconds. */
public final class ProgramMain {
    private ProgramMain() {}

    public static void main(String[] arguments) {
        Program program = Program.valueOf(arguments[0]);
        boolean faulty = arguments.length == 1;
        BlockCheck check = Heddle.explore(() -> program.run(faulty));
        if (!faulty) {
            check = check.sample(Duration.ofSeconds(Long.parseLong(arguments[1])));
        }
        Result result = check.run();
        System.out.println(result.report());
        System.out.println("{\"verdict\": \"" + result.verdict() + "\", \"runs\": " + result.runs()
                + ", \"milliseconds\": " + result.duration().toMillis() + "}");
    }
}
