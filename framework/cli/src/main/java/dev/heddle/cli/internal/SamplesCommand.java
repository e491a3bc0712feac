package dev.heddle.cli.internal;

import dev.heddle.Result;
import dev.heddle.Verdict;
import dev.heddle.internal.report.ReportedResult;
import dev.heddle.internal.report.json.JsonReport;
import dev.heddle.internal.report.page.HtmlReport;
import dev.heddle.testsuites.internal.catalogue.Catalogue;
import dev.heddle.testsuites.internal.catalogue.Sample;
import dev.heddle.testsuites.internal.catalogue.Trial;
import dev.heddle.testsuites.internal.catalogue.Trial.Comparison;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** {@code samples}. */
final class SamplesCommand implements Command {
    @Override
    public String name() {
        return "samples";
    }

    @Override
    public String operands() {
        return "[NAME]";
    }

    @Override
    public String summary() {
        return "Check the lecture algorithms, and print expected beside found";
    }

    @Override
    public List<Option> options() {
        return List.of(Option.JSON, Option.HTML);
    }

    @Override
    public int run(Arguments arguments, Console console) {
        if (arguments.operands.size() > 1) {
            throw arguments.misuse("samples takes one NAME at most, but got " + arguments.operands);
        }
        Pages.checkWritable(arguments);
        return run(
                arguments.operands.isEmpty() ? Catalogue.all() : Catalogue.named(arguments.operands.get(0)),
                arguments,
                console);
    }

    static int run(List<Sample> samples, Arguments arguments, Console console) {
        boolean json = arguments.has(Option.JSON);
        boolean inDetail = !arguments.operands.isEmpty();
        long started = System.nanoTime();
        SampleText text = new SampleText(inDetail);
        List<Trial> trials = Catalogue.run(samples, trial -> {
            if (!json) {
                console.print(text.of(trial));
            }
        });
        Verdict verdict = verdict(trials, samples.size());
        String summary = text.summary(trials, samples.size());
        if (json) {
            console.json(json(trials, verdict, inDetail, (System.nanoTime() - started) / 1_000_000));
        } else {
            console.print(summary);
        }
        if (arguments.has(Option.HTML)) {
            Pages.write(page(trials, verdict, summary), arguments, console);
        }
        return ExitCode.of(verdict);
    }

    /** The verdict on the claim that every sample behaves as expected. */
    private static Verdict verdict(List<Trial> trials, int samples) {
        if (!trials.stream().allMatch(Trial::agrees)) {
            return Verdict.VIOLATED;
        }
        return trials.size() == samples ? Verdict.VERIFIED : Verdict.UNDECIDED;
    }

    private static Map<String, Object> json(List<Trial> trials, Verdict verdict, boolean inDetail, long millis) {
        List<Result> results =
                trials.stream().flatMap(trial -> trial.result().stream()).toList();
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("verdict", verdict);
        json.put("scenarios", results.stream().mapToLong(Result::scenarios).sum());
        json.put("states", results.stream().mapToLong(Result::states).sum());
        json.put("millis", millis);
        json.put("samples", trials.stream().map(trial -> json(trial, inDetail)).toList());
        return json;
    }

    private static Map<String, Object> json(Trial trial, boolean inDetail) {
        Map<String, Object> claims = new LinkedHashMap<>();
        for (Comparison comparison : trial.comparisons()) {
            Map<String, Object> claim = new LinkedHashMap<>();
            claim.put("expected", comparison.expected());
            claim.put("found", comparison.found());
            claims.put(comparison.about(), claim);
        }
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", trial.sample().name());
        json.put("setting", trial.sample().setting());
        json.put("agrees", trial.agrees());
        json.put("claims", claims);
        if (inDetail || !trial.agrees()) {
            json.put("report", trial.report());
            trial.result().ifPresent(result -> json.put("result", JsonReport.of(ReportedResult.findingsOf(result))));
        }
        return json;
    }

    private static HtmlReport page(List<Trial> trials, Verdict verdict, String summary) {
        HtmlReport page = new HtmlReport("Samples");
        SampleText text = new SampleText(false);
        page.add(
                "Expected beside found",
                verdict,
                trials.stream().map(text::of).collect(Collectors.joining()) + summary);
        for (Trial trial : trials) {
            String title = SampleText.title(trial)
                    + (trial.comparisons().size() == 1
                            ? ": " + trial.comparisons().get(0).about()
                            : "");
            trial.result().ifPresent(result -> page.add(title, ReportedResult.findingsOf(result)));
            trial.history().ifPresent(history -> page.add(title, history));
        }
        return page;
    }
}
