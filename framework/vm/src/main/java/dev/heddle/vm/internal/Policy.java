package dev.heddle.vm.internal;

import java.util.List;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What the user says about the code of one check.
 *
 * @param ownClasses classes whose jars count as the user's own; classes in folders always do
 * @param ignored by class name and method name, the methods that do nothing and return a default value
 * @param atomic by class name and method name, the methods that run as one step up to where they block
 * @param hostHashes whether the host's objects keep their identity hashes: see {@link HostHashesNeededException}
 */
public record Policy(
        List<Class<?>> ownClasses,
        List<BiPredicate<String, String>> ignored,
        List<BiPredicate<String, String>> atomic,
        boolean hostHashes) {
    public static final Policy DEFAULT = new Policy(List.of(), List.of(), List.of(), false);

    public Policy withHostHashes() {
        return new Policy(ownClasses, ignored, atomic, true);
    }

    /** The loader of the user's classes. */
    public @Nullable ClassLoader ownLoader() {
        return ownClasses.isEmpty()
                ? ClassLoader.getSystemClassLoader()
                : ownClasses.get(0).getClassLoader();
    }

    public boolean ignores(String className, String method) {
        return matches(ignored, className, method);
    }

    public boolean isAtomic(String className, String method) {
        return matches(atomic, className, method);
    }

    private static boolean matches(List<BiPredicate<String, String>> patterns, String className, String method) {
        for (BiPredicate<String, String> pattern : patterns) {
            if (pattern.test(className, method)) {
                return true;
            }
        }
        return false;
    }
}
