package dev.heddle.benchmarks;

import dev.heddle.benchmarks.programs.Program;
import java.io.IOException;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;

/** Fray's figures, kept in a file between commands. A time that is not found is stored as the limit that it exceeded. */
final class FrayResults {
    private static final String FORMAT = "1";

    /** Seconds to a failure, or runs a second. If it is not {@code reached}, the time was up at this value. */
    record Figure(double value, boolean reached) {
        static Figure ofTime(double seconds, int limit) {
            return Double.isFinite(seconds) ? new Figure(seconds, true) : new Figure(limit, false);
        }

        String asTime() {
            return String.format(Locale.ROOT, reached ? "%.2f" : "over %.0f", value);
        }
    }

    enum Measure {
        TIME,
        RATE;

        boolean isBetter(Figure one, Figure other) {
            return one.reached()
                    && (!other.reached() || (this == TIME ? one.value() < other.value() : one.value() > other.value()));
        }
    }

    private final Path file;
    private final Properties stored = new Properties();

    FrayResults(Path file) throws IOException {
        this.file = file;
        if (Files.exists(file)) {
            try (Reader in = Files.newBufferedReader(file)) {
                stored.load(in);
            }
            if (!FORMAT.equals(stored.getProperty("format"))) {
                throw new IllegalArgumentException(file + " does not hold Fray's results. Name another file");
            }
        }
        stored.setProperty("format", FORMAT);
    }

    /** By scheduler: those that were last measured together. */
    Map<String, Figure> get(Measure measure, Program program) {
        Map<String, Figure> figures = new LinkedHashMap<>();
        for (String scheduler : Fray.SCHEDULERS) {
            String text = stored.getProperty(key(measure, program, scheduler));
            if (text != null) {
                figures.put(scheduler, new Figure(Double.parseDouble(text.replace(">", "")), !text.startsWith(">")));
            }
        }
        if (figures.isEmpty()) {
            throw new IllegalArgumentException(
                    file + " has no figures for " + program + ". Run with --schedulers all first");
        }
        return figures;
    }

    /** Replaces all of a program's figures, so that none from a busier or an idler computer are compared with these. */
    void put(Measure measure, Program program, Map<String, Figure> figures) throws IOException {
        for (String scheduler : Fray.SCHEDULERS) {
            Figure figure = figures.get(scheduler);
            if (figure == null) {
                stored.remove(key(measure, program, scheduler));
            } else {
                stored.setProperty(key(measure, program, scheduler), (figure.reached() ? "" : ">") + figure.value());
            }
        }
        Files.createDirectories(file.toAbsolutePath().getParent());
        try (Writer out = Files.newBufferedWriter(file)) {
            stored.store(out, "Fray's results");
        }
    }

    /** If no scheduler has found the fault, the first: POS, which is the default of Fray's tests. */
    Map.Entry<String, Figure> best(Measure measure, Program program) {
        return get(measure, program).entrySet().stream()
                .reduce((best, next) -> measure.isBetter(next.getValue(), best.getValue()) ? next : best)
                .orElseThrow();
    }

    private static String key(Measure measure, Program program, String scheduler) {
        return measure + "." + program + "." + scheduler;
    }
}
