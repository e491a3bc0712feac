package dev.heddle.vm.internal.code;

import static org.objectweb.asm.Opcodes.*;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.code.Adapters.Target;
import dev.heddle.vm.internal.host.HostLambdas;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Supplies the methods of classes that the host generated, and that so have no class file: lambdas and proxies. */
final class GeneratedClasses {
    private GeneratedClasses() {}

    static @Nullable VmMethod method(VmClass type, String name, String descriptor) {
        if (!type.hasHost() || type.isArray()) {
            return null;
        }
        if (name.equals("<init>")) {
            // Or the call would resolve to a superclass's constructor, and this one would be skipped unnoticed.
            return new VmMethod(type, name, descriptor, Modifier.PUBLIC, null);
        }
        Class<?> host = type.host();
        for (Method declared : host.getDeclaredMethods()) {
            if (declared.getName().equals(name)
                    && Type.getMethodDescriptor(declared).equals(descriptor)) {
                VmMethod.Body body = null;
                if (HostLambdas.isLambda(host)) {
                    int arity = type.fields.length + declared.getParameterCount();
                    Target target = Target.of(type.program, HostLambdas.target(host, arity));
                    body = new Adapters.Forwarding(target, List.of(type.fields), descriptor, 1);
                } else if (Proxy.isProxyClass(host)) {
                    body = new ProxyMethod(type, declared);
                }
                return new VmMethod(type, name, descriptor, declared.getModifiers(), body);
            }
        }
        return null;
    }

    static CannotRunException noClassFile(VmClass type) {

        if (type.name.contains("$MockitoMock$")) {
            Class<?> parent = type.host().getSuperclass();
            return CannotRunException.mock(
                    "calls",
                    parent != Object.class ? parent : type.host().getInterfaces()[0],
                    type.name.substring(0, type.name.indexOf("$MockitoMock$")));
        }
        return CannotRunException.unsupported(
                "The class " + type.name + " has no class file: it was generated at run time, as mocks are, or its"
                        + " class loader does not offer it as a resource");
    }

    /** Hands the call to the proxy's invocation handler. */
    private record ProxyMethod(VmClass proxy, Method method) implements VmMethod.Body {
        @Override
        public void write(MethodVisitor code) {
            code.visitVarInsn(ALOAD, 0);
            Linked.emit(code, GETFIELD, proxy.field("h"));
            code.visitVarInsn(ALOAD, 0);
            Linked.emit(code, LDC, declaration());
            Type[] parameters = Type.getArgumentTypes(method);
            if (parameters.length == 0) {
                code.visitInsn(ACONST_NULL);
            } else {
                Adapters.collect(code, parameters);
            }
            code.visitMethodInsn(
                    INVOKESTATIC,
                    "dev/heddle/vm/internal/standins/ProxyCalls",
                    "invoke",
                    "(Ljava/lang/reflect/InvocationHandler;Ljava/lang/Object;Ljava/lang/reflect/Method;"
                            + "[Ljava/lang/Object;)Ljava/lang/Object;",
                    false);
            Type result = Type.getReturnType(method);
            if (Adapters.isReference(result)) {
                Linked.emit(code, CHECKCAST, method.getReturnType());
            }
            Adapters.convert(code, Adapters.OBJECT, result);
            code.visitInsn(result.getOpcode(IRETURN));
        }

        /** The method as the handler sees it: declared by {@code Object} or by the first interface that has it. */
        private Method declaration() {
            List<Class<?>> owners = new java.util.ArrayList<>(proxy.interfaces());
            owners.add(0, Object.class);
            for (Class<?> owner : owners) {
                for (Method candidate : owner.getMethods()) {
                    if (candidate.getName().equals(method.getName())
                            && !Modifier.isStatic(candidate.getModifiers())
                            && Type.getMethodDescriptor(candidate).equals(Type.getMethodDescriptor(method))) {
                        return candidate;
                    }
                }
            }
            return method;
        }
    }
}
