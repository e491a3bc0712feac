package dev.heddle.vm.internal.code;

import dev.heddle.vm.internal.CannotRunException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the field or method that a name stands for, by the rules of chapter 5 of the JVM specification. */
public final class Resolution {
    private static final String POLYMORPHIC_PARAMETERS = "([Ljava/lang/Object;)";

    private Resolution() {}

    public static VmField field(VmClass type, String name, boolean isStatic) {
        VmField field = isStatic ? staticField(type, name) : type.findField(name);
        if (field == null) {
            throw CannotRunException.unsupported("The field " + type.name + "." + name + " does not exist");
        }
        return field;
    }

    private static @Nullable VmField staticField(VmClass type, String name) {
        VmField field = type.statics().findField(name);
        for (int i = 0; field == null && i < type.interfaces.size(); i++) {
            field = staticField(type.program.classOf(type.interfaces.get(i)), name);
        }
        return field != null || type.superclass == null ? field : staticField(type.superclass, name);
    }

    public static VmMethod method(VmClass type, String name, String descriptor) {
        synchronized (type.program) {
            for (VmClass at = type; at != null; at = at.superclass) {
                VmMethod method = at.declaredMethod(name, descriptor);
                if (method != null) {
                    return method;
                }
            }
            if (isSignaturePolymorphic(type, name)) {
                return type.declareNative(name, descriptor, Modifier.FINAL);
            }
            VmMethod inherited = fromInterfaces(type, name, descriptor);
            if (inherited == null) {
                throw CannotRunException.unsupported(
                        "The method " + type.name + "." + name + descriptor + " does not exist");
            }
            return inherited;
        }
    }

    private static boolean isSignaturePolymorphic(VmClass type, String name) {
        if (type.is(VarHandle.class) || type.is(MethodHandle.class)) {
            for (String descriptor : type.descriptorsOf(name)) {
                if (descriptor.startsWith(POLYMORPHIC_PARAMETERS)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The method that overrides a resolved one in a receiver's class. */
    static VmMethod select(VmClass receiver, VmMethod resolved) {
        VmMethod method = selectInClasses(receiver, resolved);
        if (method == null) {
            method = fromInterfaces(receiver, resolved.name, resolved.descriptor);
        }
        return method != null ? method : resolved;
    }

    /** Works downwards, since a package-private method can be overridden through a class that widens it. */
    private static @Nullable VmMethod selectInClasses(@Nullable VmClass type, VmMethod resolved) {
        if (type == null) {
            return null;
        }
        VmMethod own = type.declaredMethod(resolved.name, resolved.descriptor);
        if (own == null || own.isStatic() || Modifier.isPrivate(own.access)) {
            return selectInClasses(type.superclass, resolved);
        }
        if (overrides(own, resolved)) {
            return own;
        }
        VmMethod above = selectInClasses(type.superclass, resolved);
        return above != null && overrides(own, above) ? own : above;
    }

    private static boolean overrides(VmMethod method, VmMethod other) {
        return (other.access & (Modifier.PUBLIC | Modifier.PROTECTED)) != 0
                || method.owner
                        .host()
                        .getPackageName()
                        .equals(other.owner.host().getPackageName());
    }

    /** The most specific interface method, a default one where there is a choice. */
    private static @Nullable VmMethod fromInterfaces(VmClass type, String name, String descriptor) {
        Set<Class<?>> interfaces = new LinkedHashSet<>();
        for (VmClass at = type; at != null; at = at.superclass) {
            addAll(at.interfaces, interfaces);
        }
        List<VmMethod> found = new ArrayList<>();
        for (Class<?> each : interfaces) {
            VmMethod method = type.program.classOf(each).declaredMethod(name, descriptor);
            if (method != null && !method.isStatic() && !Modifier.isPrivate(method.access)) {
                found.add(method);
            }
        }
        VmMethod best = null;
        for (VmMethod method : found) {
            if (!isHidden(method, found) && (best == null || Modifier.isAbstract(best.access))) {
                best = method;
            }
        }
        return best;
    }

    private static boolean isHidden(VmMethod method, List<VmMethod> rivals) {
        for (VmMethod rival : rivals) {
            if (rival != method && rival.owner.isSubtypeOf(method.owner.host())) {
                return true;
            }
        }
        return false;
    }

    private static void addAll(List<Class<?>> interfaces, Set<Class<?>> all) {
        for (Class<?> each : interfaces) {
            if (all.add(each)) {
                addAll(List.of(each.getInterfaces()), all);
            }
        }
    }
}
