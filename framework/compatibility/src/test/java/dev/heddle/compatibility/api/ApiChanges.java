package dev.heddle.compatibility.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/** The ways in which a type breaks code that was written against its release. */
final class ApiChanges {
    /** Their Javadoc says that only Heddle implements them, so they may gain methods. */
    private static final Set<String> IMPLEMENTED_ONLY_BY_HEDDLE = Set.of(
            "dev.heddle.Draw",
            "dev.heddle.Processes",
            "dev.heddle.PropertyResult",
            "dev.heddle.Result",
            "dev.heddle.Violation");

    private ApiChanges() {}

    static List<String> breaking(String type, Set<String> released, Set<String> current) {
        List<String> changes = new ArrayList<>();
        for (String line : released) {
            if (Collections.disjoint(current, withFewerRestrictions(line))) {
                changes.add(type + " lost or changed: " + line);
            }
        }
        boolean wasOpen = released.stream().noneMatch(line -> line.startsWith("declared ") && line.contains(" final "));
        if (wasOpen && !IMPLEMENTED_ONLY_BY_HEDDLE.contains(type)) {
            for (String line : current) {
                if (line.startsWith("method ") && line.contains(" abstract ") && !released.contains(line)) {
                    changes.add(type + " makes users supply: " + line);
                }
            }
        }
        return changes;
    }

    private static List<String> withFewerRestrictions(String line) {
        String concrete = line.replace(" abstract ", " ");
        return List.of(line, concrete, line.replace(" final ", " "), concrete.replace(" final ", " "));
    }
}
