package dev.heddle.cli.internal;

import dev.heddle.Verdict;
import dev.heddle.history.CheckResult;
import dev.heddle.history.History;
import dev.heddle.history.internal.Text;
import dev.heddle.history.internal.files.HistoryFiles;
import dev.heddle.internal.report.page.HtmlReport;
import dev.heddle.internal.result.FailureKind;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A history file and what its check found.
 *
 * @param contents null if the file could not be read
 * @param result null if and only if there is an error
 */
record CheckedFile(
        String name,
        HistoryFiles.@Nullable Contents contents,
        @Nullable CheckResult result,
        @Nullable String error) {
    static CheckedFile of(String name, Function<History, CheckResult> checker) {
        HistoryFiles.Contents contents = null;
        try {
            contents = HistoryFiles.read(Path.of(name));
            return new CheckedFile(name, contents, checker.apply(new History(contents.operations())), null);
        } catch (IOException e) {
            return new CheckedFile(name, null, null, String.valueOf(e.getMessage()));
        } catch (IllegalArgumentException e) {
            return new CheckedFile(name, contents, null, name + ": " + e.getMessage());
        } catch (ClassCastException | NullPointerException | IndexOutOfBoundsException e) {
            String place = e.getStackTrace().length == 0 ? "" : " at " + e.getStackTrace()[0];
            return new CheckedFile(
                    name,
                    contents,
                    null,
                    name + ": the model threw " + e + place + ". Make it accept this file's calls and arguments");
        }
    }

    Verdict verdict() {
        return result instanceof CheckResult.Linearizable
                ? Verdict.VERIFIED
                : result instanceof CheckResult.Violated ? Verdict.VIOLATED : Verdict.UNDECIDED;
    }

    String report() {
        int skipped = contents == null ? 0 : contents.skippedLines();
        return name + ": " + verdict() + ". " + result + "\n"
                + (skipped == 0 ? "" : "Skipped " + Text.count(skipped, "line") + " without an event.\n")
                + (verdict() == Verdict.VIOLATED ? "\n" : "");
    }

    void addTo(HtmlReport page) {
        if (result != null) {
            page.add(name, result);
        } else {
            page.add(name, verdict(), String.valueOf(error));
        }
    }

    Map<String, Object> json() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("file", name);
        json.put("verdict", verdict());
        if (contents != null) {
            json.put("format", contents.format());
            json.put("calls", contents.operations().size());
            json.put("skippedLines", contents.skippedLines());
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
        json.put("possible", possible);
        json.put("report", violated.toString());
        return json;
    }
}
