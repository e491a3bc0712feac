package dev.heddle.internal.description;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/** Finds methods by name. */
public final class Members {
    private Members() {}

    /** The instance methods of a name that a class declares or inherits, those of subclasses first. */
    public static List<Method> methodsNamed(Class<?> type, String name) {
        List<Method> found = new ArrayList<>();
        for (Class<?> at = type; at != null; at = at.getSuperclass()) {
            addNamed(at.getDeclaredMethods(), name, found);
        }
        if (type.getInterfaces().length > 0 || type.getSuperclass() != Object.class) {
            addNamed(type.getMethods(), name, found);
        }
        return found;
    }

    private static void addNamed(Method[] methods, String name, List<Method> found) {
        int first = found.size();
        for (Method method : methods) {
            if (method.getName().equals(name) && !Modifier.isStatic(method.getModifiers()) && !found.contains(method)) {
                // Reflection lists methods in no fixed order.
                int at = first;
                while (at < found.size() && found.get(at).toString().compareTo(method.toString()) < 0) {
                    at++;
                }
                found.add(at, method);
            }
        }
    }
}
