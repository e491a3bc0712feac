package dev.heddle.cli.internal;

import dev.heddle.internal.report.json.Json;
import dev.heddle.internal.report.text.Colours;
import dev.heddle.internal.util.Terminal;
import java.io.PrintStream;
import java.util.Map;

/** Standard output, which only results reach, and standard error. */
record Console(PrintStream out, PrintStream err) {
    void print(String text) {
        out.print(Terminal.OUT.encodable(text));
        out.flush();
    }

    /** Prints a report, with its verdicts in colour on a terminal. */
    void report(String text) {
        print(Terminal.OUT.takesColour() ? Colours.add(text) : text);
    }

    void json(Map<String, ?> object) {
        print(Json.of(object) + "\n");
    }

    void error(String message, boolean asJsonToo) {
        err.println("heddle: " + message);
        if (asJsonToo) {
            json(Map.of("error", message));
        }
    }

    void crash(Throwable failure, boolean asJsonToo) {
        error("Heddle itself failed, so nothing is decided: " + failure, asJsonToo);
        failure.printStackTrace(err);
    }
}
