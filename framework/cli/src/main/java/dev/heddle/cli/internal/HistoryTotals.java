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
    private final List<String> notes;
    private int violated;
    private int undecided;
    private int verified;

    HistoryTotals(List<String> notes) {
        this.notes = notes;
    }

    /** For an error that belongs to no file. */
    void addError(String error) {
        errors.add(error);
    }

    void add(CheckedFile file) {
        entries.add(file.json());
        if (file.error() != null) {
            errors.add(file.error());
        } else {
            verified += file.verdict() == Verdict.VERIFIED ? 1 : 0;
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
        return Text.count(entries.size(), "file") + ": " + verified
                + " verified, " + violated + " violated, " + undecided + " undecided"
                + (errors.isEmpty() ? "" : ", " + errors.size() + " with an error") + ".\n"
                + CheckedFile.lines("", notes);
    }

    Map<String, Object> json(String model, long millis) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("verdict", verdict());
        json.put("model", model);
        json.put("millis", millis);
        if (!errors.isEmpty()) {
            json.put("error", errors.get(0));
        }
        if (!notes.isEmpty()) {
            json.put("notes", notes);
        }
        json.put("files", entries);
        return json;
    }
}
