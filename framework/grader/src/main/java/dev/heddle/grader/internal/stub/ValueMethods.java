package dev.heddle.grader.internal.stub;

import dev.heddle.history.internal.Values;
import dev.heddle.vm.internal.ClassNames;
import java.lang.reflect.Field;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the host's copy of a record does in place of its own methods. Each takes the names of the fields, joined by
 * semicolons. The fields compare as results do, so arrays compare by content.
 */
public final class ValueMethods {
    private ValueMethods() {}

    public static boolean areEqual(Object self, @Nullable Object other, String fields) {
        return other != null
                && other.getClass() == self.getClass()
                && contentOf(self, fields).equals(contentOf(other, fields));
    }

    public static int hashOf(Object self, String fields) {
        return contentOf(self, fields).hashCode();
    }

    public static String textOf(Object self, String fields) {
        String name = ClassNames.simple(self.getClass().getName());
        return fields.isEmpty()
                ? name
                : contentOf(self, fields).entrySet().stream()
                        .map(String::valueOf)
                        .collect(Collectors.joining(", ", name + "[", "]"));
    }

    private static Map<String, @Nullable Object> contentOf(Object self, String fields) {
        Map<String, @Nullable Object> content = new LinkedHashMap<>();
        for (String name : fields.isEmpty() ? new String[0] : fields.split(";", -1)) {
            try {
                Field field = self.getClass().getDeclaredField(name);
                field.setAccessible(true);
                content.put(name, Values.normalize(field.get(self)));
            } catch (ReflectiveOperationException e) {
                throw new IllegalStateException("A copy has the fields of its class", e);
            }
        }
        return content;
    }
}
