package dev.heddle.grader.internal.submission;

import dev.heddle.grader.internal.submission.Submission.Part;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers each student's files from the bulk downloads of Canvas and Moodle. */
final class Downloads {
    private Downloads() {}

    /** The submissions that some of the parts make up, and the parts that no course site has named. */
    record Sorted(List<Submission> students, List<Part> others) {}

    static Sorted sort(List<Part> parts) {
        Map<Part, DownloadName> names = namesOf(parts);
        Map<String, Submission> byOwner = new LinkedHashMap<>();
        names.forEach((part, name) -> byOwner.merge(
                name.owner(),
                new Submission(
                        name.owner(),
                        name.id(),
                        name.late(),
                        false,
                        List.of(
                                name.original().isEmpty()
                                        ? part
                                        : new Part(part.path(), part.entry(), name.original()))),
                Downloads::joined));
        return new Sorted(
                List.copyOf(byOwner.values()),
                parts.stream().filter(part -> !names.containsKey(part)).toList());
    }

    /** Leaves out the names that only look like a download's. */
    private static Map<Part, DownloadName> namesOf(List<Part> parts) {
        Map<Part, DownloadName> names = new LinkedHashMap<>();
        Map<List<String>, DownloadName> byUpload = new HashMap<>();
        Set<String> falseIds = new HashSet<>();
        for (Part part :
                parts.stream().sorted(Comparator.comparing(Part::label)).toList()) {
            DownloadName name = DownloadName.parse(part.label());
            if (name != null) {
                names.put(part, name);
                DownloadName earlier = byUpload.putIfAbsent(List.of(name.id(), name.upload()), name);
                if (earlier != null && earlier.contradicts(name)) {
                    falseIds.add(name.id());
                }
            }
        }
        names.values().removeIf(name -> falseIds.contains(name.id()));
        return names;
    }

    private static Submission joined(Submission one, Submission other) {
        List<Part> parts = new ArrayList<>(one.parts());
        parts.addAll(other.parts());
        return new Submission(one.name(), one.id(), one.late() || other.late(), false, parts);
    }
}
