package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.heap.HostImports;
import dev.heddle.vm.internal.host.HostAccess;
import org.jspecify.annotations.Nullable;

/**
 * The guest registers with its own copy of the host's MBean server, whose real code is interpreted. The copy misses what the
 * host registers later, as in a static initialiser, so a run that could have met that says so.
 */
final class JmxNatives {
    private JmxNatives() {}

    /** Takes a method of the server's table of MBeans. */
    static @Nullable NativeMethod bind(VmMethod method) {
        boolean readsTable = switch (method.name) {
            case "addMBean", "contains", "retrieve", "query", "remove", "getCount", "getDomains" -> true;
            default -> false;
        };
        if (!readsTable) {
            return null;
        }
        long countOffset = method.owner.field("nbElements").hostOffset();
        return call -> {
            Object repository = call.heap.imports.hostOf(call.reference(0));
            if (repository != null) {
                Object count = HostAccess.required(HostAccess.get().read(repository, countOffset, 'I'));
                HostImports.Import copy = call.heap.imports.importOf(call.reference(0));
                if (copy.decoded == null) {
                    copy.decoded = count;
                } else if (!copy.decoded.equals(count)) {
                    call.machine.assumptions.noteGapHere(
                            "MBeans",
                            "an MBean was registered or removed outside the check while it ran, as by a static"
                                    + " initialiser, and the check may not have seen that");
                }
            }
            return call.interpret(method);
        };
    }
}
