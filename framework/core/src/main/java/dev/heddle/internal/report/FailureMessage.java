package dev.heddle.internal.report;

import dev.heddle.internal.report.page.HtmlReport;
import dev.heddle.internal.report.text.TextReport;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.util.Terminal;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** The message of a failed test. Making one writes the result's page. */
public final class FailureMessage {
    private static final int LONGEST_NAME = 60;

    private FailureMessage() {}

    /** The report, and where its page is. */
    public static String of(Findings findings) {
        Counterexample found = findings.counterexample();
        String copy = found == null ? "" : CallerTest.replaying(found.replay());
        String report = copy.isEmpty() ? TextReport.of(findings) : TextReport.of(findings, copy);
        return Terminal.OUT.encodable(report + pageLine(findings));
    }

    /** Writes the page, and returns a line that links to it or says why there is none. */
    public static String pageLine(Findings findings) {
        String folder = System.getProperty("heddle.reports", defaultFolder());
        if (folder.equals("none")) {
            return "";
        }
        // The same failure always gets the same file, so a suite does not fill the folder run after run.
        String name = findings.subject().replaceAll("[^A-Za-z0-9]+", "-");
        String file = name.substring(0, Math.min(name.length(), LONGEST_NAME)) + "-"
                + Integer.toHexString(TextReport.of(findings).hashCode()) + ".html";
        try {
            Path path = Path.of(folder, file).toAbsolutePath().normalize();
            new HtmlReport(findings.subject()).add(findings.subject(), findings).write(path);
            return "Step through it: " + path.toUri() + "\n";
        } catch (IOException | InvalidPathException e) {
            return "The page could not be written (" + e + "). Name another folder with -Dheddle.reports.\n";
        }
    }

    private static String defaultFolder() {
        return !new File("target").isDirectory() && new File("build").isDirectory()
                ? "build/reports/heddle"
                : "target/heddle-reports";
    }
}
