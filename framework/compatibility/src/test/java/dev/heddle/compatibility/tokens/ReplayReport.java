package dev.heddle.compatibility.tokens;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.heddle.compatibility.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads from the text of a report what was replayed. No other part of the gate depends on that text's layout. */
public final class ReplayReport {
    private static final Pattern CALL = Pattern.compile("^\\w+\\([^)]*\\)");

    private ReplayReport() {}

    public static ObjectNode read(String report) {
        ObjectNode replay = Json.object();
        replay.put("isTheNamedSchedule", report.contains("is the schedule that the replay token names"));
        replay.set("callsByThread", Json.of(callsByThread(report)));
        return replay;
    }

    /** From the first table, which shows the scenario, or else the schedule. */
    private static List<String> callsByThread(String report) {
        List<String> rows = report.lines()
                .dropWhile(line -> !line.startsWith("|"))
                .takeWhile(line -> line.startsWith("|"))
                .toList();
        Map<Integer, List<String>> columns = new TreeMap<>();
        for (String row : rows) {
            String[] cells = row.split("\\| ", -1);
            for (int column = 1; column < cells.length; column++) {
                Matcher call = CALL.matcher(cells[column]);
                if (call.find()) {
                    columns.computeIfAbsent(column - 1, thread -> new ArrayList<>())
                            .add(call.group());
                }
            }
        }
        return columns.entrySet().stream()
                .map(column -> column.getKey() + ": " + String.join(" ", column.getValue()))
                .toList();
    }
}
