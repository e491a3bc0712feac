package dev.heddle.cli.internal;

import dev.heddle.testsuites.internal.catalogue.Trial;
import dev.heddle.testsuites.internal.catalogue.Trial.Comparison;
import java.util.List;
import java.util.Locale;

/** Prints trials one after another, expected beside found. */
final class SampleText {
    private final boolean inDetail;
    private String lastTitle = "";

    SampleText(boolean inDetail) {
        this.inDetail = inDetail;
    }

    static String title(Trial trial) {
        return trial.sample().name() + " (" + trial.sample().setting() + ")";
    }

    String of(Trial trial) {
        StringBuilder text = new StringBuilder();
        if (inDetail || lastTitle.isEmpty()) {
            text.append(row(title(trial), "expected", "found", ""));
        } else if (!title(trial).equals(lastTitle)) {
            text.append(title(trial)).append('\n');
        }
        lastTitle = title(trial);
        for (Comparison comparison : trial.comparisons()) {
            text.append(row(
                    "  " + comparison.about(),
                    comparison.expected(),
                    comparison.found(),
                    comparison.agrees() ? "" : " DIFFERS"));
        }
        return inDetail ? text + "\n" + trial.report() + "\n" : text.toString();
    }

    String summary(List<Trial> trials, int samples) {
        long claims =
                trials.stream().mapToLong(trial -> trial.comparisons().size()).sum();
        long agreeing = trials.stream()
                .flatMap(trial -> trial.comparisons().stream())
                .filter(Comparison::agrees)
                .count();
        return (inDetail ? "" : "\n") + agreeing + " of " + claims + " findings are as expected."
                + (trials.size() < samples ? " Stopped after " + trials.size() + " of " + samples + " samples." : "")
                + (inDetail ? "" : " For reports and counterexamples, run samples NAME.") + "\n";
    }

    private static String row(String about, String expected, String found, String mark) {
        return String.format(Locale.ROOT, "%-58s %-12s %-12s%s", about, expected, found, mark)
                        .stripTrailing() + "\n";
    }
}
