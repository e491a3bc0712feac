package dev.heddle.grader.internal.confinement;

import dev.heddle.grader.internal.assembly.Build;
import dev.heddle.grader.internal.compile.ClassFacts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Which submitted classes need initialising, and when. Names are internal ones, with slashes. */
final class Initialisers {
    private final Map<String, ClassFacts> submitted = new HashMap<>();
    private final String subject;

    Initialisers(Build build) {
        build.submitted().forEach((name, bytes) -> submitted.put(name.replace('.', '/'), ClassFacts.of(bytes)));
        subject = build.className().replace('.', '/');
    }

    ClassFacts factsOf(String name) {
        return Objects.requireNonNull(submitted.get(name));
    }

    boolean isNeededBy(String name) {
        ClassFacts facts = submitted.get(name);
        return facts != null
                && (facts.hasInitialiser() || facts.parents.stream().anyMatch(this::isNeededBy));
    }

    /** All that the subject can use is initialised before it is made, so that threads never race to do it. */
    List<String> beforeConstructing(String name) {
        List<String> reached = new ArrayList<>(name.equals(subject) ? List.of(subject) : List.of());
        for (int i = 0; i < reached.size(); i++) {
            for (String used : factsOf(reached.get(i)).uses) {
                if (submitted.containsKey(used) && !reached.contains(used)) {
                    reached.add(used);
                }
            }
        }
        return reached;
    }
}
