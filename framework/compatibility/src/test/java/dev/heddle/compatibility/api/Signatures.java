package dev.heddle.compatibility.api;

import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What a user's code can rely on in one type, as lines of text. */
final class Signatures {
    private static final Pattern COMMON_PACKAGE = Pattern.compile("\\bjava\\.lang\\.(?=[A-Z])");

    private Signatures() {}

    static boolean isApi(Class<?> type) {
        return isVisible(type.getModifiers())
                && !type.getName().contains(".internal.")
                && (type.getEnclosingClass() == null || isApi(type.getEnclosingClass()));
    }

    static Set<String> of(Class<?> type) {
        List<String> lines = new ArrayList<>(List.of(declaration(type)));
        addSupertypes(type, lines);
        if (type.isAnnotation()) {
            addUsage(type, lines);
        }
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            if (isVisible(constructor)) {
                lines.add("constructor " + access(constructor.getModifiers())
                        + variables(constructor.getTypeParameters()) + parameters(constructor));
            }
        }
        addMembers(type, type, new HashSet<>(), lines);
        return lines.stream()
                .map(line -> COMMON_PACKAGE.matcher(line).replaceAll("").strip())
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Whether users can extend or implement the type. */
    static boolean isOpen(Class<?> type) {
        return !type.isSealed()
                && !Modifier.isFinal(type.getModifiers())
                && (type.isInterface()
                        || Arrays.stream(type.getDeclaredConstructors()).anyMatch(Signatures::isVisible));
    }

    private static String declaration(Class<?> type) {
        String kind = type.isAnnotation()
                ? "@interface"
                : type.isInterface() ? "interface" : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
        int modifiers = type.getModifiers();
        boolean plainClass = kind.equals("class");
        return "declared " + access(modifiers)
                + (plainClass && Modifier.isStatic(modifiers) ? "static " : "")
                + (plainClass && Modifier.isAbstract(modifiers) ? "abstract " : "")
                + (!type.isEnum() && !isOpen(type) ? "final " : "")
                + kind + " " + variables(type.getTypeParameters());
    }

    private static void addSupertypes(Class<?> type, List<String> lines) {
        List<Class<?>> raw = parents(type);
        List<Type> generic = new ArrayList<>(List.of(type.getGenericInterfaces()));
        if (type.getSuperclass() != null) {
            generic.add(0, type.getGenericSuperclass());
        }
        for (int i = 0; i < raw.size(); i++) {
            Class<?> parent = raw.get(i);
            if (isApi(parent) && parent != Object.class) {
                lines.add("extends " + generic.get(i).getTypeName());
            }
            // What the JDK's types extend varies with the JDK.
            if (!isFromJdk(parent)) {
                addSupertypes(parent, lines);
            }
        }
    }

    private static void addUsage(Class<?> annotation, List<String> lines) {
        Retention retention = annotation.getAnnotation(Retention.class);
        lines.add("retention " + (retention == null ? RetentionPolicy.CLASS : retention.value()));
        Target target = annotation.getAnnotation(Target.class);
        for (ElementType place : target == null ? ElementType.values() : target.value()) {
            lines.add("target " + place);
        }
        if (annotation.isAnnotationPresent(Inherited.class)) {
            lines.add("inherited");
        }
        if (annotation.isAnnotationPresent(Repeatable.class)) {
            lines.add("repeatable");
        }
    }

    /** Inherited members count as the type's own, so that one may move up to a supertype. */
    private static void addMembers(Class<?> type, Class<?> owner, Set<String> overridden, List<String> lines) {
        for (Field field : owner.getDeclaredFields()) {
            if (isVisible(field) && !isFromJdk(owner)) {
                lines.add(field(field));
            }
        }
        for (Method method : owner.getDeclaredMethods()) {
            if (isVisible(method)
                    && overridden.add(method.getName() + Arrays.toString(method.getParameterTypes()))
                    && belongsTo(type, method)) {
                lines.add(method(type, method));
            }
        }
        for (Class<?> parent : parents(owner)) {
            addMembers(type, parent, overridden, lines);
        }
    }

    private static boolean belongsTo(Class<?> type, Method method) {
        Class<?> owner = method.getDeclaringClass();
        if (isDeclaredByObject(method)
                || (owner != type && owner.isInterface() && Modifier.isStatic(method.getModifiers()))) {
            return false;
        }
        if (Modifier.isAbstract(method.getModifiers())) {
            // A concrete class implements it, perhaps under other erased parameters.
            return Modifier.isAbstract(type.getModifiers())
                    && (!isFromJdk(owner) || (isOpen(type) && !type.isAnnotation()));
        }
        return !isFromJdk(owner);
    }

    private static boolean isDeclaredByObject(Method method) {
        return Arrays.stream(Object.class.getMethods())
                .anyMatch(other -> other.getName().equals(method.getName())
                        && Arrays.equals(other.getParameterTypes(), method.getParameterTypes()));
    }

    private static String field(Field field) {
        int modifiers = field.getModifiers();
        if (field.isEnumConstant()) {
            return "constant " + field.getName();
        }
        return "field " + field.getName() + ": " + access(modifiers) + (Modifier.isStatic(modifiers) ? "static " : "")
                + (Modifier.isFinal(modifiers) ? "final " : "")
                + field.getGenericType().getTypeName() + value(field);
    }

    /** The compiler copies such a value into the user's class. */
    private static String value(Field field) {
        if (!Modifier.isStatic(field.getModifiers())
                || !Modifier.isFinal(field.getModifiers())
                || !(field.getType().isPrimitive() || field.getType() == String.class)) {
            return "";
        }
        try {
            field.setAccessible(true);
            return " = " + field.get(null);
        } catch (IllegalAccessException e) {
            throw new LinkageError("Cannot read " + field, e);
        }
    }

    private static String method(Class<?> type, Method method) {
        int modifiers = method.getModifiers();
        Object fallback = method.getDefaultValue();
        return "method " + method.getName() + ": " + access(modifiers)
                + (Modifier.isStatic(modifiers) ? "static " : "")
                + (Modifier.isAbstract(modifiers) && fallback == null ? "abstract " : "")
                + (Modifier.isFinal(modifiers) && isOpen(type) ? "final " : "")
                + variables(method.getTypeParameters())
                + method.getGenericReturnType().getTypeName() + " " + parameters(method)
                + (fallback == null ? "" : " default " + Arrays.deepToString(new Object[] {fallback}));
    }

    private static String parameters(Executable executable) {
        String list = names(executable.getGenericParameterTypes(), ", ");
        List<String> checked = new ArrayList<>();
        Class<?>[] thrown = executable.getExceptionTypes();
        for (int i = 0; i < thrown.length; i++) {
            if (!RuntimeException.class.isAssignableFrom(thrown[i]) && !Error.class.isAssignableFrom(thrown[i])) {
                checked.add(executable.getGenericExceptionTypes()[i].getTypeName());
            }
        }
        Collections.sort(checked);
        return "(" + (executable.isVarArgs() ? list.replaceFirst("\\[]$", "...") : list) + ")"
                + (checked.isEmpty() ? "" : " throws " + String.join(", ", checked));
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(variable -> variable.getName()
                                + (List.of(variable.getBounds()).equals(List.of(Object.class))
                                        ? ""
                                        : " extends " + names(variable.getBounds(), " & ")))
                        .collect(Collectors.joining(", ", "<", "> "));
    }

    private static String names(Type[] types, String separator) {
        return Arrays.stream(types).map(Type::getTypeName).collect(Collectors.joining(separator));
    }

    private static List<Class<?>> parents(Class<?> type) {
        List<Class<?>> parents = new ArrayList<>(List.of(type.getInterfaces()));
        if (type.getSuperclass() != null) {
            parents.add(0, type.getSuperclass());
        }
        return parents;
    }

    private static String access(int modifiers) {
        return Modifier.isPublic(modifiers) ? "public " : "protected ";
    }

    private static boolean isFromJdk(Class<?> type) {
        return type.getName().startsWith("java.");
    }

    private static boolean isVisible(Member member) {
        return isVisible(member.getModifiers()) && !member.isSynthetic();
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
