package dev.heddle.cli.internal;

import com.tngtech.archunit.core.domain.Dependency;
import com.tngtech.archunit.core.domain.JavaClass;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Finds circles between packages. An API package holds both entry points, which call internal code, and value types, which
 * internal code uses. So each of its classes counts by itself, and only a circle through an internal package is one.
 */
final class PackageCircles {
    private final Map<String, Set<String>> uses = new TreeMap<>();

    PackageCircles(Iterable<JavaClass> classes) {
        for (JavaClass type : classes) {
            for (Dependency dependency : type.getDirectDependenciesFromSelf()) {
                JavaClass target = dependency.getTargetClass().getBaseComponentType();
                if (target.getName().startsWith("dev.heddle.")) {
                    add(nodeOf(type), nodeOf(target));
                }
            }
        }
    }

    void add(String user, String used) {
        if (!user.equals(used)) {
            uses.computeIfAbsent(user, key -> new TreeSet<>()).add(used);
        }
    }

    /** Each arrow that leaves an internal package and lies on a circle. */
    List<String> arrows() {
        List<String> found = new ArrayList<>();
        uses.forEach((user, used) -> used.stream()
                .filter(target -> isInternal(user) && reachedFrom(target).contains(user))
                .forEach(target -> found.add(user + " -> " + target)));
        return found;
    }

    private Set<String> reachedFrom(String start) {
        Set<String> reached = new HashSet<>();
        Deque<String> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            uses.getOrDefault(open.pop(), Set.of()).stream()
                    .filter(reached::add)
                    .forEach(open::push);
        }
        return reached;
    }

    private static String nodeOf(JavaClass type) {
        return isInternal(type.getPackageName())
                ? type.getPackageName()
                : type.getName().split("\\$", -1)[0];
    }

    private static boolean isInternal(String name) {
        return name.contains(".internal");
    }
}
