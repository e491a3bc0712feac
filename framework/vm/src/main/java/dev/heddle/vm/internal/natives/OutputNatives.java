package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.NativeMethod;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Swallows printing and logging. Neither is a step, and every log level is off. */
final class OutputNatives {
    private static final Set<String> LOGGERS = Set.of(
            "java.util.logging.Logger",
            "java.lang.System$Logger",
            "org.slf4j.Logger",
            "org.apache.logging.log4j.Logger",
            "org.apache.log4j.Category",
            "org.apache.commons.logging.Log");

    private OutputNatives() {}

    static @Nullable NativeMethod bind(VmMethod method) {
        if (method.owner.name.equals("java.io.PrintStream") && !method.isStatic()) {
            // A stream that the guest made leads to the guest's own objects, and is run.
            return call -> call.reference(0) > 0 ? call.interpret(method) : method.returnKind == 'L' ? call.slot(0) : 0;
        }
        boolean logs = switch (method.name) {
            case "log", "logp", "logrb", "entering", "exiting", "throwing", "catching", "printf" -> true;
            case "severe", "warning", "info", "config", "fine", "finer", "finest" -> true;
            case "fatal", "error", "warn", "debug", "trace", "isLoggable" -> true;
            default -> method.name.startsWith("is") && method.name.contains("Enabled");
        };
        return logs && method.returnKind != 'L' && isLogger(method.owner.host()) ? Bindings.NOTHING : null;
    }

    private static boolean isLogger(@Nullable Class<?> type) {
        if (type == null) {
            return false;
        }
        for (Class<?> implemented : type.getInterfaces()) {
            if (isLogger(implemented)) {
                return true;
            }
        }
        return LOGGERS.contains(type.getName()) || isLogger(type.getSuperclass());
    }
}
