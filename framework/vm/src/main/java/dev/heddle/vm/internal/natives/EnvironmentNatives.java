package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.code.Program;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.standins.EnvironmentStandIns;
import org.jspecify.annotations.Nullable;

/** The table of what libraries use while they start: services, resources, JMX, their caller, and the computer's name. */
final class EnvironmentNatives {
    private EnvironmentNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        return switch (method.owner.name) {
            case "java.util.ServiceLoader", Program.STAND_INS + "ServiceStandIns" -> ServiceNatives.bind(method);
            case "java.lang.StackWalker", Program.STAND_INS + "StackStandIns" -> StackNatives.bind(method);
            case "com.sun.jmx.mbeanserver.Repository" -> JmxNatives.bind(method);
            case "java.net.InetAddress" ->
                method.name.equals("getLocalHost") ? StandIn.find(EnvironmentStandIns.class, method) : null;
            case "sun.management.VMManagementImpl" ->
                method.name.equals("getProcessId")
                        ? new Bindings.Constant(ProcessHandle.current().pid())
                        : null;
            // A reference queue that is not empty pins its virtual thread, and the machine's have no carriers.
            case "jdk.internal.vm.ContinuationSupport" ->
                method.name.endsWith("pinIfSupported") ? Bindings.NOTHING : null;
            // Only a loader that the guest made gets here, and it has defined nothing.
            case "java.lang.ClassLoader" ->
                method.name.equals("findLoadedClass0") ? Bindings.NOTHING : ResourceNatives.bind(method);
            default -> ResourceNatives.bind(method);
        };
    }
}
