package dev.heddle.benchmarks;

import java.io.IOException;
import java.util.List;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;

/** Runs the named parts, or all of them, from the project's root. Nothing else should be using the cores. */
public final class Main {
    private static final List<String> PARTS = List.of(
            "defects", "coverage", "course", "locks", "memory", "workers", "shards", "stress", "mutants", "jmh");

    private Main() {}

    public static void main(String[] arguments) throws Exception {
        if (arguments.length > 0 && arguments[0].equals("fray")) {
            besideFray(List.of(arguments).subList(1, arguments.length));
            return;
        }
        for (String part : arguments.length == 0 ? PARTS : List.of(arguments)) {
            switch (part) {
                case "defects" -> SideBySide.defects();
                case "coverage" -> SideBySide.coverage();
                case "course" -> SideBySide.course();
                case "stress" -> SideBySide.stress();
                case "mutants" -> MutationScore.run();
                case "locks" -> HeddleAlone.locks();
                case "memory" -> Memory.run();
                case "shards" -> HeddleAlone.shards();
                case "workers" -> HeddleAlone.workers();
                case "jmh" ->
                    new Runner(new OptionsBuilder()
                                    .include("dev.heddle.benchmarks")
                                    .build())
                            .run();
                default -> {
                    System.err.println(
                            "There is no part \"" + part + "\". Choose from " + PARTS + ", or run fray alone");
                    System.exit(2);
                }
            }
        }
    }

    /** This part runs only when it is named, since it fetches Fray and needs Fray's JDK. */
    private static void besideFray(List<String> flags) throws IOException, InterruptedException {
        try {
            BesideFray.run(FrayOptions.parse(flags));
        } catch (IllegalArgumentException e) {
            System.err.println(e.getMessage() + ".\nUsage: " + FrayOptions.USAGE);
            System.exit(2);
        }
    }
}
