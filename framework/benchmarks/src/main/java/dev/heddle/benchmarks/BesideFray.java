package dev.heddle.benchmarks;

import dev.heddle.benchmarks.FrayOptions.Schedulers;
import dev.heddle.benchmarks.FrayResults.Figure;
import dev.heddle.benchmarks.FrayResults.Measure;
import dev.heddle.benchmarks.programs.Program;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Heddle with its defaults beside Fray under its best scheduler, on the same programs and the same release of the JDK. */
final class BesideFray {
    static final Path PROGRAMS = Path.of("framework/benchmarks/target/classes").toAbsolutePath();

    private static final int FRAYS_JDK = 25;
    private static final List<Program> COUNTED =
            List.of(Program.ACCOUNT, Program.TWO_STAGE_20, Program.BOUNDED_BUFFER_8, Program.POOL_LOADS_TWICE);

    private interface Measurement {
        double take() throws IOException, InterruptedException;
    }

    private final FrayOptions options;
    private final FrayResults results;

    private BesideFray(FrayOptions options) throws IOException {
        this.options = options;
        this.results = new FrayResults(options.store());
    }

    static void run(FrayOptions options) throws IOException, InterruptedException {
        if (Runtime.version().feature() != FRAYS_JDK) {
            throw new IllegalArgumentException(
                    "Fray needs JDK " + FRAYS_JDK + ", so run this part with that JDK's java");
        }
        if (!Files.exists(Run.HEDDLE) || !Files.exists(PROGRAMS)) {
            throw new IllegalArgumentException("Build the project, and run the benchmarks from its root");
        }
        if (options.schedulers() != Schedulers.STORED) {
            Fray.install();
        }
        BesideFray comparison = new BesideFray(options);
        comparison.times();
        comparison.rates();
    }

    private void times() throws IOException, InterruptedException {
        boolean showsAll = options.schedulers() != Schedulers.BEST;
        List<String> headings = new ArrayList<>(List.of("Program", "Heddle"));
        headings.addAll(showsAll ? Fray.SCHEDULERS : List.of());
        headings.addAll(List.of("Fray's best", "Ratio"));
        Markdown.table("Seconds to the first failure, as whole processes", headings.toArray(String[]::new));
        List<Double> ratios = new ArrayList<>();
        List<Double> withMisses = new ArrayList<>();
        List<Program> onlyHeddle = new ArrayList<>();
        List<Program> onlyFray = new ArrayList<>();
        List<Program> neither = new ArrayList<>();
        for (Program program : options.programs()) {
            Figure heddle = Figure.ofTime(median(() -> heddlesTime(program)), options.limit());
            measureFray(Measure.TIME, program);
            Map.Entry<String, Figure> best = results.best(Measure.TIME, program);
            Figure fray = best.getValue();
            List<Object> cells = new ArrayList<>(List.of(program, heddle.reached() ? heddle.asTime() : "not found"));
            for (String scheduler : showsAll ? Fray.SCHEDULERS : List.<String>of()) {
                Figure figure = results.get(Measure.TIME, program).get(scheduler);
                cells.add(figure == null ? "" : figure.asTime());
            }
            cells.add(fray.asTime() + " (" + best.getKey() + ")");
            double ratio = fray.value() / heddle.value();
            cells.add(heddle.reached() ? String.format(Locale.ROOT, fray.reached() ? "%.1f" : "over %.1f", ratio) : "");
            Markdown.row(cells.toArray());
            if (heddle.reached()) {
                withMisses.add(ratio);
            }
            if (heddle.reached() && fray.reached()) {
                ratios.add(ratio);
            } else {
                (heddle.reached() ? onlyHeddle : fray.reached() ? onlyFray : neither).add(program);
            }
        }
        printMean("that both find", ratios);
        printMean("that Heddle finds, counting a miss of Fray's as its limit", withMisses);
        System.out.println(
                "Only Heddle finds " + onlyHeddle + ", only Fray " + onlyFray + ", and neither " + neither + ".");
    }

    private void rates() throws IOException, InterruptedException {
        Markdown.table("Runs a second of corrected programs", "Program", "Heddle", "Fray's best", "Ratio");
        List<Double> ratios = new ArrayList<>();
        for (Program program : COUNTED) {
            if (options.programs().contains(program)) {
                double heddle = median(() -> heddlesRate(program));
                measureFray(Measure.RATE, program);
                Map.Entry<String, Figure> best = results.best(Measure.RATE, program);
                double fray = best.getValue().value();
                ratios.add(heddle / fray);
                Markdown.row(
                        program,
                        Math.round(heddle),
                        String.format(Locale.ROOT, "%,.0f (%s)", fray, best.getKey()),
                        heddle / fray);
            }
        }
        printMean("above", ratios);
    }

    private static void printMean(String which, List<Double> ratios) {
        System.out.println();
        ratios.stream()
                .mapToDouble(Math::log)
                .average()
                .ifPresent(mean -> System.out.printf(
                        Locale.ROOT,
                        "The geometric mean of the ratios is %.1f, over the %d programs %s.%n",
                        Math.exp(mean),
                        ratios.size(),
                        which));
    }

    private void measureFray(Measure measure, Program program) throws IOException, InterruptedException {
        if (options.schedulers() == Schedulers.STORED) {
            return;
        }
        Map<String, Figure> figures = new HashMap<>();
        List<String> schedulers = options.schedulers() == Schedulers.ALL
                ? Fray.SCHEDULERS
                : List.of(results.best(measure, program).getKey());
        for (String scheduler : schedulers) {
            figures.put(
                    scheduler,
                    measure == Measure.TIME
                            ? Figure.ofTime(
                                    median(() -> Fray.timeToFailure(program, scheduler, options.limit())),
                                    options.limit())
                            : new Figure(
                                    median(() -> Fray.runsPerSecond(program, scheduler, options.rateSeconds())), true));
        }
        results.put(measure, program, figures);
    }

    /** The process also shortens the failure and writes its report. */
    private double heddlesTime(Program program) throws IOException, InterruptedException {
        Run run = Run.withVerdict(heddle(program.name()), options.limit());
        return run.isViolated() ? run.seconds() : Double.POSITIVE_INFINITY;
    }

    private double heddlesRate(Program program) throws IOException, InterruptedException {
        Run run = Run.withVerdict(
                heddle(program.name(), String.valueOf(options.rateSeconds())), options.rateSeconds() + 60);
        if (!List.of("passed", "verified").contains(run.field("verdict"))) {
            throw new IOException("Heddle did not pass the corrected " + program + ":\n" + run.output());
        }
        return 1000.0 * run.number("runs") / run.number("milliseconds");
    }

    private static List<String> heddle(String... arguments) {
        List<String> words = new ArrayList<>(List.of(
                Run.JAVA, "-ea", "-cp", Run.HEDDLE + File.pathSeparator + PROGRAMS, ProgramMain.class.getName()));
        words.addAll(List.of(arguments));
        return words;
    }

    private double median(Measurement measurement) throws IOException, InterruptedException {
        double[] values = new double[options.repeat()];
        for (int i = 0; i < values.length; i++) {
            values[i] = measurement.take();
        }
        Arrays.sort(values);
        return values[values.length / 2];
    }
}
