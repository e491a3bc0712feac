package dev.heddle.vm.internal;

import java.util.Set;

/** A class loader of untrusted classes. It gives the host none of their code, so they can run only in the machine. */
public interface Confinement {
    Set<String> VALUE_PACKAGES = Set.of(
            "java.math",
            "java.util",
            "java.util.concurrent",
            "java.util.concurrent.atomic",
            "java.util.concurrent.locks",
            "kotlin.collections",
            "kotlin.collections.builders");
    Set<String> VALUE_CLASSES = Set.of("kotlin.Pair", "kotlin.Triple");

    /** Whether one of this loader's classes is untrusted. */
    boolean confines(String className);

    /** Whether the host's copy of an untrusted class can be compared and printed, as that of a record can. */
    boolean isValue(String className);

    static boolean holds(Class<?> type) {
        return type.getClassLoader() instanceof Confinement loader && loader.confines(type.getName());
    }

    /** Whether the host may compare and print an object of a class when untrusted code has filled its fields. */
    static boolean letsOut(Class<?> type) {
        return type.isArray()
                || type == String.class
                || type == Object.class
                || VALUE_PACKAGES.contains(type.getPackageName())
                || VALUE_CLASSES.contains(type.getName())
                || (type.getClassLoader() instanceof Confinement loader
                        && (!holds(type) || loader.isValue(type.getName())));
    }
}
