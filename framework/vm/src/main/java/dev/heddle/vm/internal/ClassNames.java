package dev.heddle.vm.internal;

/** Names classes as reports do. */
public final class ClassNames {
    private ClassNames() {}

    /** Without the package, the enclosing classes, or the part of a lambda's name that differs between JVMs. */
    public static String simple(String className) {
        if (className.contains("$$Lambda")) {
            return "lambda";
        }
        String name = className.substring(className.lastIndexOf('.') + 1);
        int nested = name.lastIndexOf('$') + 1;
        return nested < name.length() && !Character.isDigit(name.charAt(nested)) ? name.substring(nested) : name;
    }
}
