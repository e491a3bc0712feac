package dev.heddle.internal.description;

import dev.heddle.MisuseException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;

/** Names methods: {@code a.b.Type}, {@code a.b.Type#method} or {@code a.b.*}. A class includes its nested classes. */
public record MethodPattern(String type, String method) implements BiPredicate<String, String> {
    public static List<BiPredicate<String, String>> plus(List<BiPredicate<String, String>> known, String[] patterns) {
        List<BiPredicate<String, String>> all = new ArrayList<>(known);
        for (String pattern : patterns) {
            if (!pattern.matches("[^\\s#*/()]+(\\.\\*|#[^\\s#*/().]+)?")) {
                throw new MisuseException("\"" + pattern
                        + "\" names no methods. Write com.acme.Type, com.acme.Type#method or com.acme.*");
            }
            int mark = pattern.indexOf('#');
            all.add(
                    mark < 0
                            ? new MethodPattern(pattern, "")
                            : new MethodPattern(pattern.substring(0, mark), pattern.substring(mark + 1)));
        }
        return List.copyOf(all);
    }

    /** As the user wrote it. */
    @Override
    public String toString() {
        return method.isEmpty() ? type : type + "#" + method;
    }

    @Override
    public boolean test(String className, String methodName) {
        if (type.endsWith(".*")) {
            return className.startsWith(type.substring(0, type.length() - 1));
        }
        return method.isEmpty()
                ? className.equals(type) || className.startsWith(type + "$")
                : className.equals(type) && methodName.equals(method);
    }
}
