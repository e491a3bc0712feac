package dev.heddle.history;

import dev.heddle.history.internal.Text;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;

/** The plain-text form of a check's result. */
final class CheckReport {
    private static final int MAX_ROWS = 10;

    private CheckReport() {}

    static String of(CheckResult.Linearizable result) {
        return "Linearizable: " + size(result.history()) + ".";
    }

    static String of(CheckResult.Undecided result) {
        return "Undecided: " + size(result.history()) + ".\n" + result.reason();
    }

    static String of(CheckResult.Violated result) {
        StringBuilder text = new StringBuilder("Not linearizable: " + size(result.history()) + ".\n\n");
        text.append("First impossible call:\n").append(row(result.impossible()));
        text.append("Possible results:\n  ").append(possibleResults(result)).append('\n');

        List<Operation> prefix = result.longestPrefix();
        int hidden = Math.max(0, prefix.size() - MAX_ROWS);
        text.append("\nLongest valid order")
                .append(result.key() == null ? "" : " on key " + Text.value(result.key()))
                .append(" (" + Text.count(prefix.size(), "call") + ")")
                .append(prefix.isEmpty() ? ".\n" : hidden > 0 ? ", ending with:\n" : ":\n");
        for (Operation operation : prefix.subList(hidden, prefix.size())) {
            text.append(row(operation));
        }
        return text.toString().stripTrailing();
    }

    private static String possibleResults(CheckResult.Violated result) {
        if (result.possibleResults().isEmpty()) {
            return result.possibleResultsComplete() ? "none: the call had to block" : "not found within the budget";
        }
        StringJoiner text = new StringJoiner("\n  ");
        for (Object value : result.possibleResults()) {
            text.add(Text.value(value));
        }
        return text + (result.possibleResultsComplete() ? "" : "\n  and perhaps others");
    }

    private static String row(Operation operation) {
        String where = operation.line() > 0
                ? "line " + operation.line()
                : "time " + operation.start() + ".." + (operation.isFinished() ? operation.end() : "");
        return "  " + operation + "  [thread " + operation.thread() + ", " + where + "]\n";
    }

    private static String size(History history) {
        Set<Integer> threads = new HashSet<>();
        int unfinished = 0;
        for (Operation operation : history.operations()) {
            threads.add(operation.thread());
            unfinished += operation.isFinished() ? 0 : 1;
        }
        return Text.count(history.operations().size(), "call") + " by " + Text.count(threads.size(), "thread")
                + (unfinished > 0 ? ", " + unfinished + " unfinished" : "");
    }
}
