package dev.heddle.vm.internal.host;

import dev.heddle.vm.internal.CannotRunException;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** A lambda that the guest links has no host class. If the guest asks for its class, an empty one is made for it. */
public final class LambdaMirrors {
    private static final Map<Object, Class<?>> MIRRORS = new WeakHashMap<>();

    private LambdaMirrors() {}

    public static synchronized Class<?> of(Object lambdaClass, List<Class<?>> interfaces) {
        return MIRRORS.computeIfAbsent(lambdaClass, key -> define(interfaces));
    }

    private static Class<?> define(List<Class<?>> interfaces) {
        Class<?> neighbour = interfaces.get(0);
        ClassWriter writer = new ClassWriter(0);
        writer.visit(
                Opcodes.V17,
                Opcodes.ACC_FINAL | Opcodes.ACC_SYNTHETIC,
                Type.getInternalName(neighbour) + "$$Lambda",
                null,
                "java/lang/Object",
                interfaces.stream().map(Type::getInternalName).toArray(String[]::new));
        try {
            return HostAccess.get()
                    .lookupIn(neighbour)
                    .defineHiddenClass(writer.toByteArray(), false)
                    .lookupClass();
        } catch (IllegalAccessException | LinkageError e) {
            throw CannotRunException.because("Cannot make a class for a lambda of " + neighbour.getName(), e);
        }
    }
}
