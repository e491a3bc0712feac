package dev.heddle.internal.report;

import dev.heddle.internal.report.text.Summary;
import dev.heddle.internal.result.Counterexample;
import dev.heddle.internal.result.Findings;
import dev.heddle.internal.util.Terminal;
import dev.heddle.internal.util.TextFormat;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tells whoever runs a green test what its verdict left out. A passing test shows no report, so nothing else would. */
public final class Notices {
    private static final int MOST_REMEMBERED = 10_000;
    private static final Set<String> SHOWN = new HashSet<>();

    private Notices() {}

    /** Prints the gaps and warnings to standard error, a line each, unless this JVM has printed them before. */
    public static synchronized void print(Findings findings) {
        List<String> lines = new ArrayList<>();
        for (String gap : findings.gaps()) {
            lines.add("not complete: " + gap + ".");
        }
        for (String warning : findings.warnings()) {
            lines.add("warning: " + warning);
        }
        Counterexample weak = new Summary(findings).weakFault();
        if (weak != null) {
            lines.add("to see the schedule under Java's memory model, replay " + weak.replay());
        }
        if (SHOWN.size() > MOST_REMEMBERED) {
            SHOWN.clear();
        }
        for (String line : lines) {
            String text = "heddle: " + findings.subject() + ": " + line;
            if (SHOWN.add(text)) {
                System.err.println(Terminal.ERR.encodable(TextFormat.printable(text)));
            }
        }
    }
}
