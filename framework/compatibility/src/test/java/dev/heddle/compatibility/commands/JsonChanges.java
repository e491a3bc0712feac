package dev.heddle.compatibility.commands;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The ways in which JSON breaks a reader of the released one. Keys may be added. */
final class JsonChanges {
    /** Work, time and wording. Under these keys only the types must stay; every other value must too. */
    private static final Set<String> FREE_VALUES = Set.of(
            "scenarios",
            "states",
            "steps",
            "runs",
            "mostSteps",
            "millis",
            "time",
            "execution_time",
            "datetime",
            "graded_at",
            "bounds",
            "memoryModel",
            "message",
            "report",
            "replay",
            "regressionTest",
            "remark",
            "gaps",
            "notes",
            "warnings",
            "cause",
            "stack",
            "wayOut",
            "error",
            "setting",
            "summary",
            "output",
            "first problem",
            "digest");

    /** A green verdict may come to admit a gap. */
    private static final Set<String> VERDICTS = Set.of("verdict", "found");

    private final List<String> changes = new ArrayList<>();

    private JsonChanges() {}

    static List<String> breaking(JsonNode released, JsonNode current) {
        JsonChanges comparison = new JsonChanges();
        comparison.compare("", released, current, false);
        return comparison.changes;
    }

    /** A pin is a pointer, whose value must stay, or a pointer, {@code ~} and a text that its value must contain. */
    static List<String> brokenPins(List<String> pins, JsonNode released, JsonNode current) {
        List<String> broken = new ArrayList<>();
        for (String pin : pins) {
            String[] parts = pin.split(" ~ ", 2);
            JsonNode value = current.at(parts[0]);
            if (parts.length == 2
                    ? !value.toString().contains(parts[1])
                    : !released.requiredAt(pin).equals(value)) {
                broken.add(pin + " no longer holds: it was " + released.at(parts[0]) + " and is " + value);
            }
        }
        return broken;
    }

    private void compare(String path, JsonNode released, JsonNode current, boolean free) {
        if (current.isMissingNode()) {
            changes.add(path + " is gone");
        } else if (released.getNodeType() != current.getNodeType()
                || released.isIntegralNumber() != current.isIntegralNumber()) {
            changes.add(path + " changed its type: it was " + released + " and is " + current);
        } else if (released.isObject()) {
            for (Map.Entry<String, JsonNode> entry : released.properties()) {
                String key = entry.getKey();
                compare(path + "/" + key, entry.getValue(), current.path(key), free || FREE_VALUES.contains(key));
            }
        } else if (released.isArray()) {
            compareElements(path, released, current, free);
        } else if (!free && !released.equals(current) && !admitsGap(path, released, current)) {
            changes.add(path + " was " + released + " and is " + current);
        }
    }

    private void compareElements(String path, JsonNode released, JsonNode current, boolean free) {
        if (!free && released.size() != current.size()) {
            changes.add(path + " had " + released.size() + " elements and has " + current.size());
        }
        for (int i = 0; i < Math.min(released.size(), current.size()); i++) {
            compare(path + "/" + i, released.get(i), current.get(i), free);
        }
    }

    private static boolean admitsGap(String path, JsonNode released, JsonNode current) {
        return VERDICTS.contains(path.substring(path.lastIndexOf('/') + 1))
                && released.asText().equals("verified")
                && current.asText().equals("passed");
    }
}
