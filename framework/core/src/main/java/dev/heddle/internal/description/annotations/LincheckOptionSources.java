package dev.heddle.internal.description.annotations;

import dev.heddle.MisuseException;
import dev.heddle.Strategy;
import dev.heddle.internal.description.ObjectTest;
import dev.heddle.vm.internal.host.ClassAnnotations;
import dev.heddle.vm.internal.host.ClassAnnotations.Note;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Gets Lincheck's options from an options object, or from an annotation on the test class. */
final class LincheckOptionSources {
    private static final Map<String, Object> DEFAULT_SIZES =
            Map.of("iterations", 100, "threads", 2, "actorsPerThread", 5, "actorsBefore", 5, "actorsAfter", 5);

    private LincheckOptionSources() {}

    static LincheckOptions object(@Nullable Object options) {
        Class<?> type = options == null ? Void.class : options.getClass();
        while (type != null && !LincheckObjects.isLinchecks(type)) {
            type = type.getSuperclass();
        }
        if (options == null
                || type == null
                || !List.of("ModelCheckingOptions", "StressOptions").contains(type.getSimpleName())) {
            throw new MisuseException("The options are "
                    + (options == null ? "null" : "a " + options.getClass().getName())
                    + ". Pass Lincheck's ModelCheckingOptions or StressOptions");
        }
        Map<String, Object> defaults;
        try {
            defaults = LincheckObjects.fieldsOf(type.getConstructor().newInstance());
        } catch (ReflectiveOperationException e) {
            throw LincheckObjects.unreadable(e.toString());
        }
        Map<String, Object> values = LincheckObjects.fieldsOf(options);
        for (Map.Entry<String, Object> standard : defaults.entrySet()) {
            if (!DEFAULT_SIZES.containsKey(standard.getKey())) {
                values.remove(standard.getKey(), standard.getValue());
            }
        }
        // The list starts with guarantees about Lincheck's own classes.
        if (values.get("guarantees") instanceof List<?> all && defaults.get("guarantees") instanceof List<?> own) {
            values.put("guarantees", all.subList(own.size(), all.size()));
        }
        return new LincheckOptions(
                values, type.getSimpleName().equals("StressOptions") ? Strategy.STRESS : Strategy.MODEL, options);
    }

    /** The options of {@code @ModelCheckingCTest}, or else of {@code @StressCTest}; null if the class has neither. */
    static @Nullable LincheckOptions annotationOn(Class<?> type, List<ClassAnnotations> hierarchy, ObjectTest test) {
        List<Note> notes = LincheckAnnotations.onClasses(hierarchy, "ModelCheckingCTest");
        notes.addAll(LincheckAnnotations.onClasses(hierarchy, "StressCTest"));
        if (notes.isEmpty()) {
            return null;
        }
        Note first = notes.get(0);
        for (Note other : notes.subList(1, notes.size())) {
            test.note("Of Lincheck's configurations on the class, @" + nameOf(first) + " was used, and "
                    + (nameOf(other).equals(nameOf(first)) ? "a further @" : "@") + nameOf(other) + " was not.");
        }
        Map<String, Object> values = new TreeMap<>(DEFAULT_SIZES);
        values.putAll(first.values());
        if (values.get("sequentialSpecification") instanceof String name) {
            values.put("sequentialSpecification", AnnotatedClass.load(type, name));
        }
        // The annotation gives sizes. Whoever runs the class chooses the strategy.
        return new LincheckOptions(values, Strategy.MODEL, null);
    }

    private static String nameOf(Note note) {
        return note.type().substring(note.type().lastIndexOf('.') + 1);
    }
}
