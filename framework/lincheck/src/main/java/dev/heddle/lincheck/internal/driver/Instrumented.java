package dev.heddle.lincheck.internal.driver;

import dev.heddle.internal.description.Target;
import dev.heddle.vm.internal.host.HostAccess;
import dev.heddle.vm.internal.host.HostLambdas;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.nio.charset.StandardCharsets;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jetbrains.lincheck.jvm.agent.LincheckInstrumentation;
import org.jspecify.annotations.Nullable;

/**
 * The code that Lincheck must instrument. It finds code by following calls, which it cannot do through reflection or a
 * lambda, and it goes on quietly without a class that it fails to rewrite. Either would make a check pass unchecked.
 */
final class Instrumented {
    /** Rewritten code calls into this package. */
    private static final String MARK = "sun/nio/ch/lincheck/";

    /** The first JDK whose reflection is built on method handles. */
    private static final int REFLECTS_BY_HANDLES = 18;

    private final Set<Class<?>> classes = new LinkedHashSet<>();
    private final List<Object> objects = new ArrayList<>();
    private final Set<Class<?>> vital = new LinkedHashSet<>();

    private final Set<String> unwritten = new LinkedHashSet<>();

    void add(Target target) {
        Object lambda = target.lambda();
        classes.add(methodOf(target).getDeclaringClass());
        if (lambda != null && target.suspending() == null && !lambda.getClass().isHidden()) {
            objects.add(lambda);
        }
        if (target.code() instanceof Method method && Runtime.version().feature() >= REFLECTS_BY_HANDLES) {
            callNatively(method);
        }
    }

    /** Lincheck misses schedules of an operation that reflection calls through a method handle, so it must not. */
    private static void callNatively(Method method) {
        HostAccess host = HostAccess.get();
        try {
            Class<?> accessors = Class.forName("jdk.internal.reflect.DirectMethodHandleAccessor");
            Object accessor = HostAccess.call(
                    host.method(accessors, "nativeAccessor", Method.class, boolean.class), null, method, false);
            host.write(method, host.offset(Method.class, "methodAccessor"), 'L', accessor);
        } catch (ClassNotFoundException e) {
            throw new CannotSampleException(
                    "Lincheck cannot follow this JDK's reflection", "Use the model or the stress strategy.");
        }
    }

    /** The method that the user wrote or named. */
    static Executable methodOf(Target target) {
        Object lambda = target.lambda();
        if (lambda != null && HostLambdas.isLambda(lambda.getClass())) {
            int arity =
                    lambda.getClass().getDeclaredFields().length + target.code().getParameterCount();
            return HostLambdas.target(lambda.getClass(), arity);
        }
        return Objects.requireNonNullElse(target.suspending(), target.code());
    }

    void add(Class<?> type) {
        classes.add(type);
    }

    /** Takes an object like those under test. */
    void addSubject(Object subject) {
        objects.add(subject);
        classes.add(subject.getClass());
        // Lincheck treats each call of an atomic as one step, and a subclass may have no code of its own.
        Class<?> type = subject.getClass();
        while (type.getDeclaredMethods().length == 0 && type.getSuperclass() != null) {
            type = type.getSuperclass();
        }
        if (type != Object.class
                && !type.isHidden()
                && !type.isArray()
                && !type.getName().startsWith("java.util.concurrent.atomic.")) {
            vital.add(type);
        }
    }

    /** Call it while Lincheck's agent is installed. */
    void ensure() {
        LincheckInstrumentation lincheck = LincheckInstrumentation.INSTANCE;
        classes.forEach(lincheck::ensureClassHierarchyIsTransformed);
        objects.forEach(lincheck::ensureObjectIsTransformed);
        for (Class<?> type : vital) {
            if (!isRewritten(type, lincheck.getInstrumentation())) {
                throw new CannotSampleException(
                        "Lincheck does not instrument " + type.getName() + ", so it would never switch threads there",
                        "Use the model or the stress strategy.");
            }
        }
        vital.clear();
    }

    /** Takes the classes that Lincheck has ever failed to rewrite, to see whether this check uses one. */
    void noteFailures(Set<String> failed) {
        for (String name : failed) {
            if (LincheckInstrumentation.INSTANCE.getInstrumentedClasses().contains(name)) {
                unwritten.add(name);
            }
        }
    }

    void refuseFailures() {
        if (!unwritten.isEmpty()) {
            throw new CannotSampleException(
                    "Lincheck failed to instrument " + String.join(", ", unwritten),
                    "It needs ASM 9.9, and methods that are not huge. Or use the model or the stress strategy.");
        }
    }

    private static boolean isRewritten(Class<?> type, Instrumentation instrumentation) {
        boolean[] marked = {false};
        // Transformers run in the order in which they were added, so this one sees what Lincheck's made.
        ClassFileTransformer reader = new ClassFileTransformer() {
            @Override
            public byte @Nullable [] transform(
                    ClassLoader loader, String name, Class<?> redefined, ProtectionDomain domain, byte[] bytes) {
                marked[0] |= redefined == type && new String(bytes, StandardCharsets.ISO_8859_1).contains(MARK);
                return null;
            }
        };
        instrumentation.addTransformer(reader, true);
        try {
            instrumentation.retransformClasses(type);
            return marked[0];
        } catch (UnmodifiableClassException | LinkageError e) {
            return false;
        } finally {
            instrumentation.removeTransformer(reader);
        }
    }
}
