package dev.heddle.testsuites.internal.contracts;

import dev.heddle.internal.description.Members;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the method of a class that a suite should call. */
final class Signatures {
    private Signatures() {}

    /** The method with the earliest of some names whose parameters fit; null if there is none. */
    static @Nullable Method find(Class<?> type, List<String> names, List<Argument> arguments) {
        for (String name : names) {
            Method best = null;
            for (Method method : Members.methodsNamed(type, name)) {
                // Of remove(Object) and remove(int), the second takes an index.
                if (fits(type, method, arguments) && (best == null || primitives(method) < primitives(best))) {
                    best = method;
                }
            }
            if (best != null) {
                return callable(type, best);
            }
        }
        return null;
    }

    /** Whether a class only inherits a method from the JDK's defaults, which promise nothing about threads. */
    static boolean isSkeleton(Class<?> type, Method method) {
        for (Method candidate : Members.methodsNamed(type, method.getName())) {
            if (candidate.getParameterCount() == method.getParameterCount()) {
                Class<?> home = candidate.getDeclaringClass();
                return home.getPackageName().equals("java.util") && Modifier.isAbstract(home.getModifiers());
            }
        }
        return false;
    }

    /** A parameter's type, with what the class's superclasses are told of their type variables filled in. */
    static Class<?> parameter(Class<?> type, Method method, int index) {
        Map<Type, Type> bindings = new HashMap<>();
        for (Class<?> at = type; at != null; at = at.getSuperclass()) {
            if (at.getGenericSuperclass() instanceof ParameterizedType parent) {
                Type[] variables = ((Class<?>) parent.getRawType()).getTypeParameters();
                for (int i = 0; i < variables.length; i++) {
                    Type given = parent.getActualTypeArguments()[i];
                    bindings.put(variables[i], bindings.getOrDefault(given, given));
                }
            }
        }
        return bindings.get(method.getGenericParameterTypes()[index]) instanceof Class<?> bound
                ? bound
                : method.getParameterTypes()[index];
    }

    private static boolean fits(Class<?> type, Method method, List<Argument> arguments) {
        boolean fits = method.getParameterCount() == arguments.size()
                && !method.isBridge()
                && !Modifier.isPrivate(method.getModifiers())
                && !Modifier.isAbstract(method.getModifiers());
        for (int i = 0; fits && i < arguments.size(); i++) {
            fits = arguments.get(i).fits(parameter(type, method, i));
        }
        return fits;
    }

    private static int primitives(Method method) {
        int count = 0;
        for (Class<?> parameter : method.getParameterTypes()) {
            count += parameter.isPrimitive() ? 1 : 0;
        }
        return count;
    }

    /** Real threads can call a method of a hidden JDK class only through its interface. */
    private static Method callable(Class<?> type, Method method) {
        if (method.trySetAccessible()) {
            return method;
        }
        for (Class<?> api : List.of(Deque.class, Queue.class, Set.class, Map.class)) {
            for (Method declared : api.isAssignableFrom(type) ? api.getMethods() : new Method[0]) {
                if (declared.getName().equals(method.getName())
                        && Arrays.equals(declared.getParameterTypes(), method.getParameterTypes())) {
                    return declared;
                }
            }
        }
        return method;
    }
}
