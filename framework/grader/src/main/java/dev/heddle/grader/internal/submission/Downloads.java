package dev.heddle.grader.internal.submission;

import dev.heddle.grader.internal.submission.Submission.Part;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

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
        for (Part part :
                parts.stream().sorted(Comparator.comparing(Part::label)).toList()) {
            DownloadName name = DownloadName.parse(part.label());
            if (name != null) {
                names.put(part, name);
            }
        }
        Map<String, List<DownloadName>> byId = names.values().stream()
                .filter(DownloadName::isNumbered)
                .collect(Collectors.groupingBy(DownloadName::id));
        byId.values().removeIf(files -> canBeOneStudents(files, files.size() == parts.size()));
        names.values().removeIf(name -> name.isNumbered() && byId.containsKey(name.id()));
        return names;
    }

    /**
     * In a download an id has one name, and each file its own number, although a zip may lie beside the folder that it was
     * unpacked into. Where all are zips or folders under one id, as {@code hw_1_7_ann.zip} and {@code hw_1_8_bob.zip}
     * are, that id is the assignment's.
     */
    private static boolean canBeOneStudents(List<DownloadName> files, boolean areAll) {
        long uploads = distinct(files, DownloadName::upload);
        return distinct(files, DownloadName::student) == 1
                && uploads == distinct(files, file -> file.upload() + " " + FileNames.withoutEnding(file.original()))
                && !(areAll
                        && uploads > 1
                        && files.stream().allMatch(file -> file.original().matches("(?is)[^.]*|.*\\.zip")));
    }

    private static long distinct(List<DownloadName> files, Function<DownloadName, String> key) {
        return files.stream().map(key).distinct().count();
    }

    private static Submission joined(Submission one, Submission other) {
        List<Part> parts = new ArrayList<>(one.parts());
        parts.addAll(other.parts());
        return new Submission(one.name(), one.id(), one.late() || other.late(), false, parts);
    }
}
