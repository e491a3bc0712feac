package dev.heddle.internal.report.page;

import dev.heddle.Verdict;
import dev.heddle.internal.report.text.Summary;
import dev.heddle.internal.report.text.TextReport;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Failure;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.Reach;
import dev.heddle.internal.result.Run;
import dev.heddle.vm.internal.SourceCoverage;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a page shows of one result.
 *
 * @param summary paragraphs on what was covered
 * @param properties rows that start with a name and its verdict
 * @param text the result as text, which stands in for exhibits where there are none
 */
record PageSection(
        String name,
        Verdict verdict,
        List<String> summary,
        List<List<String>> properties,
        List<Exhibit> exhibits,
        String text,
        List<SourceCoverage.SourceFile> coverage) {
    PageSection(
            String name,
            Verdict verdict,
            List<String> summary,
            List<List<String>> properties,
            List<Exhibit> exhibits,
            String text) {
        this(name, verdict, summary, properties, exhibits, text, List.of());
    }

    /**
     * A run to draw.
     *
     * @param failure null for a valid run
     * @param replay "" if there is no token
     */
    record Exhibit(String title, String message, @Nullable Failure failure, Run run, String replay) {}

    static PageSection of(String name, Findings findings) {
        List<Exhibit> exhibits = new ArrayList<>();
        for (Counterexample found : findings.counterexamples()) {
            exhibits.add(new Exhibit(
                    found.failure().kind().title, found.message(), found.failure(), found.run(), found.replay()));
        }
        Supplier<@Nullable Run> sampler = findings.sample();
        Run sample = sampler != null && findings.verdict().holds() ? sampler.get() : null;
        if (sample != null) {
            String message = "A valid run of this test. Each call takes effect at one point within its bar, and in that"
                    + " order the specification gives the same results.";
            exhibits.add(0, new Exhibit("A sample run", message, null, sample, ""));
        }
        Summary summary = new Summary(findings);
        List<String> paragraphs = new ArrayList<>(List.of(summary.coverage()));
        paragraphs.addAll(summary.remarks());
        Reach reach = findings.reach();
        return new PageSection(
                name,
                findings.verdict(),
                paragraphs,
                summary.properties(),
                exhibits,
                TextReport.of(findings),
                reach == null ? List.of() : reach.source().files());
    }
}
