package dev.heddle.vm.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about the code of one check, and what has turned out about it.
 *
 * @param ownClasses classes whose jars count as the user's own; classes in folders always do
 * @param ignored by class name and method name, the methods that do nothing and return a default value
 * @param atomic by class name and method name, the methods that run as one step up to where they block
 * @param hostHashes whether the host's objects keep their identity hashes. They need to once a hash table passes between the
 *     host and the guest; otherwise hashes are the same in every JVM
 * @param hostInitialised the classes whose static initialisers the machine must leave to the host, with their relatives
 */
public record Policy(
        List<Class<?>> ownClasses,
        List<BiPredicate<String, String>> ignored,
        List<BiPredicate<String, String>> atomic,
        boolean hostHashes,
        List<Class<?>> hostInitialised) {
    public static final Policy DEFAULT = new Policy(List.of(), List.of(), List.of());

    public Policy(
            List<Class<?>> ownClasses,
            List<BiPredicate<String, String>> ignored,
            List<BiPredicate<String, String>> atomic) {
        this(ownClasses, ignored, atomic, false, List.of());
    }

    public Policy withHostHashes() {
        return new Policy(ownClasses, ignored, atomic, true, hostInitialised);
    }

    public Policy withOwn(Class<?> type) {
        return new Policy(plus(ownClasses, type), ignored, atomic, hostHashes, hostInitialised);
    }

    public Policy withHostInitialised(Class<?> type) {
        return new Policy(ownClasses, ignored, atomic, hostHashes, plus(hostInitialised, type));
    }

    /** The loader of the user's classes. */
    public @Nullable ClassLoader ownLoader() {
        return ownClasses.isEmpty()
                ? ClassLoader.getSystemClassLoader()
                : ownClasses.get(0).getClassLoader();
    }

    public boolean ignores(String className, String method) {
        return !matching(ignored, className, method).isEmpty();
    }

    public boolean isAtomic(String className, String method) {
        return !matching(atomic, className, method).isEmpty();
    }

    public static List<BiPredicate<String, String>> matching(
            List<BiPredicate<String, String>> patterns, String className, String method) {
        List<BiPredicate<String, String>> found = new ArrayList<>(0);
        for (BiPredicate<String, String> pattern : patterns) {
            if (pattern.test(className, method)) {
                found.add(pattern);
            }
        }
        return found;
    }

    private static List<Class<?>> plus(List<Class<?>> types, Class<?> type) {
        List<Class<?>> longer = new ArrayList<>(types);
        longer.add(type);
        return List.copyOf(longer);
    }
}
