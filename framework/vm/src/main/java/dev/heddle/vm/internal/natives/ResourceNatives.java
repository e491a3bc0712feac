package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.CannotRunException;
import dev.heddle.vm.internal.Confinement;
import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.standins.ResourceStandIns;
import org.jspecify.annotations.Nullable;

/** The ways to a resource of the class path: through a class, a module, one of the host's loaders, or the resource's URL or path. */
final class ResourceNatives {
    private static final String JAR_CONNECTION = "sun.net.www.protocol.jar.JarURLConnection";

    private ResourceNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        return switch (method.owner.name) {
            case Program.STAND_INS + "HostResources" -> onHost(method);
            case JAR_CONNECTION,
                    "sun.net.www.protocol.file.FileURLConnection",
                    "sun.net.www.protocol.jrt.JavaRuntimeURLConnection" -> StandIn.find(ResourceStandIns.class, method);
            case "java.nio.file.Files" -> isConfined(method) ? null : asFile(method);
            case "java.net.URLConnection" -> method.name.equals("getLastModified") ? inheritedByJars(method) : null;
            default -> method.name.startsWith("getResource") ? lookUp(method) : null;
        };
    }

    private static @Nullable NativeMethod lookUp(VmMethod method) {
        boolean isSource = method.owner.is(Class.class)
                || method.owner.is(Module.class)
                || method.owner.isSubtypeOf(ClassLoader.class);
        StandIn standIn = isSource && !method.isStatic() ? StandIn.find(ResourceStandIns.class, method) : null;
        // A loader that the guest made runs its own code, which may lead to a parent that is the host's.
        return standIn == null ? null : call -> call.reference(0) > 0 ? call.interpret(method) : standIn.invoke(call);
    }

    private static @Nullable NativeMethod asFile(VmMethod method) {
        StandIn standIn = StandIn.find(ResourceStandIns.class, method);
        return standIn == null
                ? null
                : call -> call.machine.current().method().owner.is(ResourceStandIns.class)
                        ? call.interpret(method)
                        : standIn.invoke(call);
    }

    private static boolean isConfined(VmMethod method) {
        return method.owner.program.policy.ownLoader() instanceof Confinement;
    }

    private static NativeMethod inheritedByJars(VmMethod method) {
        VmMethod standIn = StandIn.named(method, ResourceStandIns.class, method.name);
        return call ->
                call.interpret(call.heap.classOf(call.reference(0)).name.equals(JAR_CONNECTION) ? standIn : method);
    }

    /** Untrusted code gets no content, since its class path holds the tests that judge it. */
    private static NativeMethod onHost(VmMethod method) {
        NativeMethod question = new HostCalls(method, null);
        if (method.name.startsWith("find") || !isConfined(method)) {
            return question;
        }
        return call -> {
            if (method.name.equals("read") && question.invoke(call) == 0) {
                return 0;
            }
            throw CannotRunException.unsupported(
                    "The code reads a file of the class path, which graded code may not do");
        };
    }
}
