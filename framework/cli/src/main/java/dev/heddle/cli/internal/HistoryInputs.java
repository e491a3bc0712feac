package dev.heddle.cli.internal;

import dev.heddle.history.internal.Text;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The files that the operands of {@code history} stand for. */
final class HistoryInputs {
    static final String STANDARD_INPUT = "-";

    private static final List<String> ENDINGS = List.of(".edn", ".log", ".txt", ".json", ".jsonl", ".ndjson");
    /** Jepsen writes one run's history in each of these. The most complete comes first. */
    private static final List<String> COPIES = List.of("history.edn", "history.txt", "jepsen.log");

    private static final List<String> BY_PRODUCTS = List.of("results.edn", "test.jepsen", "test.fressian");
    private static final int MOST_NAMED = 5;

    final List<String> files = new ArrayList<>();
    /** A message for each folder that could not be read, or has no history. */
    final List<String> errors = new ArrayList<>();

    private final List<String> passedOver = new ArrayList<>();
    private final Set<String> visited = new HashSet<>();

    HistoryInputs(List<String> operands) {
        for (String operand : operands) {
            int found = files.size() + errors.size();
            if (operand.equals(STANDARD_INPUT) || !new File(operand).isDirectory()) {
                files.add(operand);
                continue;
            }
            visited.clear();
            walk(new File(operand));
            if (files.size() + errors.size() == found) {
                errors.add(operand + ": the folder has no file that ends in " + String.join(", ", ENDINGS)
                        + "; name the history files themselves");
            }
        }
    }

    /** Says what the folders held that was not checked. */
    List<String> notes() {
        if (passedOver.isEmpty()) {
            return List.of();
        }
        return List.of("Passed over " + Text.count(passedOver.size(), "other item") + " in the folders: "
                + String.join(", ", passedOver.subList(0, Math.min(MOST_NAMED, passedOver.size())))
                + (passedOver.size() > MOST_NAMED ? " and more." : "."));
    }

    private void walk(File folder) {
        File[] entries = folder.listFiles();
        try {
            if (entries == null) {
                throw new IOException("there is no permission to list it");
            }
            // A store's "latest" and "current" are links to runs that it also holds.
            if (!visited.add(folder.getCanonicalPath())) {
                return;
            }
        } catch (IOException e) {
            errors.add(folder + ": " + e.getMessage());
            return;
        }
        Arrays.sort(entries);
        List<String> names =
                Arrays.stream(entries).map(HistoryInputs::unpackedName).toList();
        List<String> copies = COPIES.stream().filter(names::contains).toList();
        boolean isRun =
                copies.size() > 1 || (!copies.isEmpty() && BY_PRODUCTS.stream().anyMatch(names::contains));
        for (File entry : entries) {
            String name = unpackedName(entry);
            if (name.startsWith(".") || (isRun && !name.equals(copies.get(0)))) {
                passedOver.add(entry.getPath());
            } else if (entry.isDirectory()) {
                walk(entry);
            } else {
                (ENDINGS.stream().anyMatch(name::endsWith) ? files : passedOver).add(entry.getPath());
            }
        }
    }

    private static String unpackedName(File file) {
        String name = file.getName().toLowerCase(Locale.ROOT);
        return name.endsWith(".gz") ? name.substring(0, name.length() - ".gz".length()) : name;
    }
}
