package dev.heddle.internal.report.text;

import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.result.Obstacle;
import java.util.List;

/** A result as text. It holds no times, so the same check always gives the same report. */
public final class TextReport {
    private static final int NAME_WIDTH = 23;

    private TextReport() {}

    public static String of(Counterexample counterexample) {
        TextLines sheet = new TextLines();
        new CounterexampleText(counterexample, sheet).write();
        replay(counterexample, sheet);
        return sheet.toString();
    }

    public static String of(Findings findings) {
        return of(findings, findings.regressionTest());
    }

    public static String of(Findings findings, String regressionTest) {
        TextLines sheet = new TextLines();
        Summary summary = new Summary(findings);
        Counterexample counterexample = findings.counterexample();
        Obstacle obstacle = findings.obstacle();
        String heading = (findings.subject().isEmpty() ? "" : findings.subject() + ": ") + findings.verdict() + ".";
        if (counterexample != null) {
            sheet.paragraph(heading);
            new CounterexampleText(counterexample, sheet).write();
            sheet.line("");
            sheet.paragraph(summary.coverage());
        } else {
            sheet.paragraph(heading + " " + summary.coverage());
        }
        if (counterexample == null && obstacle != null) {
            sheet.stack(obstacle.stack());
            sheet.paragraph(obstacle.wayOut());
        }
        for (List<String> row : summary.properties()) {
            String name = "  " + row.get(0) + " ";
            sheet.paragraph(name + " ".repeat(Math.max(0, NAME_WIDTH - name.length())) + row.get(1), NAME_WIDTH);
            if (!row.get(2).isEmpty()) {
                sheet.line(" ".repeat(NAME_WIDTH) + "To see it, replay " + row.get(2));
            }
        }
        for (String remark : summary.remarks()) {
            sheet.paragraph(remark);
        }
        Counterexample weak = summary.weakFault();
        if (weak != null) {
            new CounterexampleText(weak, sheet).writeRun();
            replay(weak, sheet);
        }
        if (counterexample != null && !counterexample.replay().isEmpty()) {
            replay(counterexample, sheet);
            regression(regressionTest, counterexample.replay(), sheet);
        }
        return sheet.toString();
    }

    private static void replay(Counterexample counterexample, TextLines sheet) {
        if (!counterexample.replay().isEmpty()) {
            sheet.line("");
            sheet.line("Replay: " + counterexample.replay());
        }
    }

    private static void regression(String test, String token, TextLines sheet) {
        if (test.isEmpty()) {
            sheet.line("For a regression test, copy the test and put this before its verify() or run():");
            sheet.line("    .replay(\"" + token + "\")");
            return;
        }
        sheet.line("As a regression test:");
        for (String line : test.stripTrailing().split("\n", -1)) {
            sheet.line(line.isBlank() ? "" : "    " + line.replace("\t", "    "));
        }
    }
}
