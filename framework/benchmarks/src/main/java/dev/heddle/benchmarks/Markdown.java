package dev.heddle.benchmarks;

import java.util.Locale;

/** Prints tables as the docs have them. */
final class Markdown {
    private Markdown() {}

    static void table(String title, String... headings) {
        System.out.println("\n" + title + "\n");
        row((Object[]) headings);
        System.out.println("|---".repeat(headings.length) + "|");
    }

    static void row(Object... cells) {
        StringBuilder line = new StringBuilder("|");
        for (Object cell : cells) {
            String format = cell instanceof Double ? " %.1f |" : cell instanceof Long ? " %,d |" : " %s |";
            line.append(String.format(Locale.ROOT, format, cell instanceof Class<?> type ? nameOf(type) : cell));
        }
        System.out.println(line);
    }

    private static String nameOf(Class<?> type) {
        return type.getName().substring(type.getPackageName().length() + 1).replace('$', '.');
    }
}
