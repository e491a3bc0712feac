package dev.heddle.benchmarks;

import dev.heddle.benchmarks.programs.Program;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * The flags of the part {@code fray}.
 *
 * @param limit the seconds that a process has to find a fault
 * @param repeat how many processes each figure is the median of
 * @param rateSeconds for how long runs are counted
 */
record FrayOptions(int limit, int repeat, int rateSeconds, Schedulers schedulers, Path store, List<Program> programs) {
    static final String USAGE = "fray [--limit SECONDS] [--repeat N] [--rate-seconds SECONDS]"
            + " [--schedulers all|best|stored] [--store FILE] [--programs NAME,...]";

    /** Which of Fray's schedulers run. The others' figures come from the store. */
    enum Schedulers {
        ALL,
        BEST,
        STORED
    }

    static FrayOptions parse(List<String> words) {
        Map<String, String> flags = new HashMap<>(Map.of(
                "--limit", "30",
                "--repeat", "1",
                "--rate-seconds", "5",
                "--schedulers", "all",
                "--store", "framework/benchmarks/fray/target/results.properties",
                "--programs", ""));
        for (int i = 0; i < words.size(); i += 2) {
            if (!flags.containsKey(words.get(i)) || i + 1 == words.size()) {
                throw new IllegalArgumentException(words.get(i) + " is not a flag with a value");
            }
            flags.put(words.get(i), words.get(i + 1));
        }
        String names = flags.getOrDefault("--programs", "");
        return new FrayOptions(
                positive(flags, "--limit"),
                positive(flags, "--repeat"),
                positive(flags, "--rate-seconds"),
                oneOf(Schedulers.values(), flags.getOrDefault("--schedulers", "")),
                Path.of(flags.getOrDefault("--store", "")),
                names.isEmpty()
                        ? List.of(Program.values())
                        : Stream.of(names.split(",", -1))
                                .map(name -> oneOf(Program.values(), name))
                                .toList());
    }

    private static int positive(Map<String, String> flags, String flag) {
        String value = flags.getOrDefault(flag, "");
        if (!value.matches("[1-9][0-9]{0,5}")) {
            throw new IllegalArgumentException(flag + " takes a positive whole number, and not \"" + value + "\"");
        }
        return Integer.parseInt(value);
    }

    private static <E extends Enum<E>> E oneOf(E[] choices, String name) {
        for (E choice : choices) {
            if (choice.name().equalsIgnoreCase(name)) {
                return choice;
            }
        }
        throw new IllegalArgumentException("\"" + name + "\" is not one of " + Arrays.toString(choices));
    }
}
