package dev.heddle.cli.internal;

import dev.heddle.internal.report.Json;
import java.io.PrintStream;
import java.util.Map;

/** Standard output, which only results reach, and standard error. */
record Console(PrintStream out, PrintStream err) {
    void print(String text) {
        out.print(text);
        out.flush();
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
