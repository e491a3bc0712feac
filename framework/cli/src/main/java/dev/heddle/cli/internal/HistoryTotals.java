package dev.heddle.cli.internal;

import dev.heddle.Verdict;
import dev.heddle.history.internal.Text;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds up the files of one {@code history} command. It keeps none of their histories. */
final class HistoryTotals {
    private final List<Map<String, Object>> entries = new ArrayList<>();
    private final List<String> errors = new ArrayList<>();
    private int violated;
    private int undecided;

    void add(CheckedFile file) {
        entries.add(file.json());
        if (file.error() != null) {
            errors.add(file.error());
        } else {
            violated += file.verdict() == Verdict.VIOLATED ? 1 : 0;
            undecided += file.verdict() == Verdict.UNDECIDED ? 1 : 0;
        }
    }

    private Verdict verdict() {
        return violated > 0
                ? Verdict.VIOLATED
                : undecided > 0 || !errors.isEmpty() ? Verdict.UNDECIDED : Verdict.VERIFIED;
    }

    int exitCode() {
        return errors.isEmpty() ? ExitCode.of(verdict()) : ExitCode.MISUSE;
    }

    String summary() {
        return Text.count(entries.size(), "file") + ": " + (entries.size() - violated - undecided - errors.size())
                + " verified, " + violated + " violated, " + undecided + " undecided"
                + (errors.isEmpty() ? "" : ", " + errors.size() + " with an error") + ".\n";
    }

    Map<String, Object> json(String model, long millis) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("verdict", verdict());
        json.put("model", model);
        json.put("millis", millis);
        if (!errors.isEmpty()) {
            json.put("error", errors.get(0));
        }
        json.put("files", entries);
        return json;
    }
}
