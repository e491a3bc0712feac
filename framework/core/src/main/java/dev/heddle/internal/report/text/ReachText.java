package dev.heddle.internal.report.text;

import dev.heddle.internal.result.Reach;
import dev.heddle.internal.util.TextFormat;
import dev.heddle.vm.internal.SourceCoverage;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Says how far the scenarios of a check got. */
final class ReachText {
    private static final int MOST_NAMED = 10;

    private ReachText() {}

    static List<String> paragraphs(Reach reach) {
        List<String> paragraphs = new ArrayList<>();
        if (reach.completeness() != null) {
            paragraphs.add("Also covered: " + reach.completeness() + ".");
        }
        SourceCoverage.Line total = reach.source().total();
        List<String> neverRun = reach.linesNeverRun();
        String branches = total.branches() == 0
                ? ""
                : "Of the " + TextFormat.number(total.branches()) + " branches that the operations can reach, "
                        + reach.percent() + "% ran, and " + 100 * total.branchesRunInParallel() / total.branches()
                        + "% ran beside another thread. ";
        String lines = neverRun.isEmpty() ? "" : "Never ran: " + some(neverRun) + ". ";
        String methods = reach.source().uncalled().isEmpty()
                ? ""
                : "No operation calls " + some(reach.source().uncalled()) + ".";
        if (!(branches + lines + methods).isEmpty()) {
            paragraphs.add((branches + lines + methods).strip());
        }
        List<String> operations = new ArrayList<>();
        for (Map.Entry<String, Map<String, Integer>> operation :
                reach.outcomes().entrySet()) {
            List<String> kinds = new ArrayList<>();
            for (Map.Entry<String, Integer> kind : operation.getValue().entrySet()) {
                kinds.add(kind.getKey() + " in " + TextFormat.number(kind.getValue()));
            }
            operations.add(operation.getKey() + ": " + String.join(", ", kinds));
        }
        if (!operations.isEmpty()) {
            paragraphs.add("Outcomes, in so many scenarios. " + String.join("; ", operations) + ".");
        }
        return paragraphs;
    }

    private static String some(List<String> names) {
        return names.size() <= MOST_NAMED
                ? TextFormat.list(names)
                : String.join(", ", names.subList(0, MOST_NAMED)) + " and " + (names.size() - MOST_NAMED) + " more";
    }
}
