package dev.heddle.internal.report.text;

import dev.heddle.internal.result.FailureKind;

/** Colours a text report for a terminal. Colour only repeats what the words say. */
public final class Colours {
    private static final String RED = "\u001b[1;31m";
    private static final String GREEN = "\u001b[1;32m";
    private static final String YELLOW = "\u001b[1;33m";
    private static final String BOLD = "\u001b[1m";
    private static final String FAINT = "\u001b[2m";
    private static final String PLAIN = "\u001b[0m";
    private static final String[][] VERDICTS = {
        {"violated", RED}, {"undecided", YELLOW}, {"verified", GREEN}, {"passed", GREEN}
    };

    private Colours() {}

    public static String add(String report) {
        StringBuilder out = new StringBuilder();
        for (String line : report.split("\n", -1)) {
            out.append(line(line)).append('\n');
        }
        return out.substring(0, out.length() - 1);
    }

    private static String line(String line) {
        if (line.startsWith("|")) {
            return paint(line, line.lastIndexOf('|') + 1, line.length(), FAINT);
        }
        if (line.startsWith("Warning:")) {
            return paint(line, 0, "Warning:".length(), YELLOW);
        }
        for (FailureKind kind : FailureKind.values()) {
            if (line.startsWith(kind.title + ":")) {
                return paint(line, 0, kind.title.length() + 1, BOLD);
            }
        }
        for (String[] verdict : VERDICTS) {
            int at = line.indexOf((line.startsWith("  ") ? "  " : ": ") + verdict[0]);
            if (at >= 0) {
                return paint(line, at + 2, at + 2 + verdict[0].length(), verdict[1]);
            }
        }
        return line;
    }

    private static String paint(String line, int from, int to, String colour) {
        return from == to
                ? line
                : line.substring(0, from) + colour + line.substring(from, to) + PLAIN + line.substring(to);
    }
}
