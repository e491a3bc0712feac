package dev.heddle.cli.internal;

import dev.heddle.Verdict;
import dev.heddle.history.CheckResult;
import dev.heddle.history.Operation;
import dev.heddle.history.internal.Text;
import dev.heddle.history.internal.binding.Reading;
import dev.heddle.history.internal.files.HistoryFiles;
import dev.heddle.history.internal.search.Checked;
import dev.heddle.history.internal.search.KeyByKey;
import dev.heddle.internal.report.page.HtmlReport;
import dev.heddle.internal.result.FailureKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A history file and what its check found. */
final class CheckedFile {
    private final String name;
    private final HistoryModel model;
    private final List<String> notes = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    /** Null if the file could not be read. */
    private HistoryFiles.@Nullable Summary summary;
    /** Null if and only if there is an error. */
    private @Nullable CheckResult result;

    private @Nullable String error;
    private int keys;

    private CheckedFile(String name, HistoryModel model) {
        this.name = name;
        this.model = model;
    }

    static CheckedFile of(String name, HistoryModel model) {
        CheckedFile file = new CheckedFile(name, model);
        try {
            file.accept(Checked.of(file.read(), model.checker()));
        } catch (IOException | OutOfMemoryError e) {
            file.error = HistoryFiles.naming(name, e).getMessage();
        } catch (IllegalArgumentException e) {
            file.error = name + ": " + e.getMessage();
        } catch (ClassCastException | NullPointerException | IndexOutOfBoundsException e) {
            String place = e.getStackTrace().length == 0 ? "" : " at " + e.getStackTrace()[0];
            file.error = name + ": the model threw " + e + place + ". Make it accept this file's calls and arguments";
        }
        return file;
    }

    /** A method of its own, so that the file's events are garbage by the time of the search. */
    private List<Reading> read() throws IOException {
        HistoryFiles.Contents contents = name.equals(HistoryInputs.STANDARD_INPUT)
                ? HistoryFiles.read(System.in)
                : HistoryFiles.read(Path.of(name));
        summary = contents.summary();
        warnings.addAll(summary.warnings());
        return contents.readings(model.signatures(), model.keys());
    }

    private void accept(Checked checked) {
        result = checked.result();
        warnings.addAll(checked.warnings());
        List<Operation> operations = result.history().operations();
        if (operations.isEmpty()) {
            warnings.add("The file has no calls that may have taken effect, so nothing was checked.");
        } else if (operations.stream().noneMatch(Operation::isFinished)) {
            warnings.add("No call in the file finished, so nothing was checked.");
        }
        KeyByKey.Tally tally = checked.tally();
        keys = tally.keys();
        if (keys > 0) {
            notes.add(String.format(
                    Locale.ROOT,
                    "Checked %s one by one: %,d verified, %,d violated, %,d undecided.",
                    Text.count(keys, "key"),
                    keys - tally.violated() - tally.undecided(),
                    tally.violated(),
                    tally.undecided()));
        }
        if (result instanceof CheckResult.Violated violated) {
            explain(violated.impossible());
        }
    }

    private void explain(Operation impossible) {
        String process = summary == null ? null : summary.processes().get(impossible.thread());
        if (process != null) {
            notes.add("Thread " + impossible.thread() + " is the process " + process + ".");
        }
        if (model.isStricterOnNilThanKnossos()
                && impossible.result() == null
                && impossible.call().operation().equals("read")) {
            notes.add("Knossos lets a read of nil match any value. Here nil is a value, so a read whose result is"
                    + " unknown must be :info or :fail.");
        }
    }

    @Nullable
    String error() {
        return error;
    }

    Verdict verdict() {
        return result instanceof CheckResult.Linearizable
                ? Verdict.VERIFIED
                : result instanceof CheckResult.Violated ? Verdict.VIOLATED : Verdict.UNDECIDED;
    }

    String report() {
        int skipped = summary == null ? 0 : summary.skippedLines();
        return name + ": " + verdict() + ". " + result + "\n" + lines("", notes)
                + (skipped == 0 ? "" : "Skipped " + Text.count(skipped, "line") + " without an event.\n")
                + lines("Warning: ", warnings) + (verdict() == Verdict.VIOLATED ? "\n" : "");
    }

    static String lines(String label, List<String> sentences) {
        return sentences.stream().map(sentence -> label + sentence + "\n").collect(Collectors.joining());
    }

    void addTo(HtmlReport page) {
        if (result != null) {
            List<String> remarks = new ArrayList<>(notes);
            remarks.addAll(warnings);
            page.add(name, result, remarks);
        } else {
            page.add(name, verdict(), String.valueOf(error));
        }
    }

    Map<String, Object> json() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("file", name);
        json.put("verdict", verdict());
        if (summary != null) {
            json.put("format", summary.format());
            json.put("calls", summary.calls());
            json.put("skippedLines", summary.skippedLines());
        }
        if (keys > 0) {
            json.put("keys", keys);
        }
        if (!notes.isEmpty()) {
            json.put("notes", notes);
        }
        if (!warnings.isEmpty()) {
            json.put("warnings", warnings);
        }
        if (error != null) {
            json.put("error", error);
        } else if (result instanceof CheckResult.Undecided undecided) {
            json.put("undecided", Map.of("cause", undecided.reason()));
        } else if (result instanceof CheckResult.Violated violated) {
            json.put("violation", json(violated));
        }
        return json;
    }

    private static Map<String, Object> json(CheckResult.Violated violated) {
        List<String> possible = new ArrayList<>();
        for (Object value : violated.possibleResults()) {
            possible.add(Text.value(value));
        }
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("kind", FailureKind.NOT_LINEARIZABLE);
        json.put("call", violated.impossible().toString());
        json.put("thread", violated.impossible().thread());
        json.put("line", violated.impossible().line());
        if (violated.key() != null) {
            json.put("key", Text.value(violated.key()));
        }
        json.put("possible", possible);
        json.put("report", violated.toString());
        return json;
    }
}
