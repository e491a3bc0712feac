package dev.heddle.vm.internal.natives;

import dev.heddle.vm.internal.Origin;
import dev.heddle.vm.internal.code.Descriptors;
import dev.heddle.vm.internal.code.Forwarder;
import dev.heddle.vm.internal.code.Slots;
import dev.heddle.vm.internal.code.VmMethod;
import dev.heddle.vm.internal.exec.NativeCall;
import dev.heddle.vm.internal.exec.NativeMethod;
import dev.heddle.vm.internal.exec.Observable;
import dev.heddle.vm.internal.host.HostAccess;
import dev.heddle.vm.internal.standins.LogStandIns;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** The logging libraries. Levels are on as the host has them, and a call at such a level goes to {@link LogStandIns}. */
final class LogNatives {
    private static final String JDK_LOGGER = "java.util.logging.Logger";
    private static final String SYSTEM_LOGGER = "java.lang.System$Logger";
    private static final String OLD_LOG4J = "org.apache.log4j.Category";
    private static final Set<String> LOGGERS = Set.of(
            JDK_LOGGER,
            SYSTEM_LOGGER,
            OLD_LOG4J,
            "org.slf4j.Logger",
            "org.apache.logging.log4j.Logger",
            "org.apache.commons.logging.Log");

    private final VmMethod method;
    private final String facade;
    /** By logger and level. */
    private final Map<List<Object>, Boolean> levels = new ConcurrentHashMap<>();

    private LogNatives(VmMethod method, String facade) {
        this.method = method;
        this.facade = facade;
    }

    static @Nullable NativeMethod bind(VmMethod method) {
        boolean asks =
                method.name.equals("isLoggable") || (method.name.startsWith("is") && method.name.contains("Enabled"));
        boolean logs = switch (method.name) {
            case "log", "logp", "logrb", "entering", "exiting", "throwing", "catching", "printf" -> true;
            case "severe", "warning", "info", "config", "fine", "finer", "finest" -> true;
            case "fatal", "error", "warn", "debug", "trace", "logMessage", "logIfEnabled" -> true;
            default -> false;
        };
        if (!(asks ? method.returnKind == 'Z' : logs && method.returnKind == 'V')
                || method.isStatic()
                || method.owner.origin == Origin.USER) {
            return null;
        }
        String facade = facadeOf(method.owner.host());
        if (facade == null) {
            return null;
        }
        if (facade.equals(JDK_LOGGER)) {
            // The host makes the root's handlers when they are first asked for, which takes I/O.
            Logger.getLogger("").getHandlers();
            return asks ? null : call -> call.interpret(Forwarder.of(method, LogStandIns.class, "logWithJdk"));
        }
        LogNatives natives = new LogNatives(method, facade);
        return asks ? natives::ask : natives::log;
    }

    private long ask(NativeCall call) {
        if (isUsers(call)) {
            return call.interpret(method);
        }
        call.markPure();
        return Slots.of(isOn(call, method.name.replace("Enabled", "").substring(2)));
    }

    private long log(NativeCall call) {
        if (isUsers(call)) {
            return call.interpret(method);
        }
        boolean inert = !call.machine.locations.isObserved(Observable.OUTPUT_LOCKS);
        for (int i = 1, slot = 1;
                i < method.parameterKinds.length();
                slot += Descriptors.width(method.parameterKinds.charAt(i++))) {
            inert &= method.parameterKinds.charAt(i) != 'L' || OutputNatives.isInert(call.heap, call.reference(slot));
        }
        // Log4j 1 takes its lock for any message.
        if ((inert && !facade.equals(OLD_LOG4J))
                || !isOn(call, Character.toUpperCase(method.name.charAt(0)) + method.name.substring(1))) {
            return 0;
        }
        String standIn = facade.equals(SYSTEM_LOGGER)
                ? "logWithSystem"
                : facade.equals(OLD_LOG4J) ? "logUnderLock" : "logWithoutLock";
        return call.interpret(Forwarder.of(method, LogStandIns.class, standIn));
    }

    /** A logger of the user's own is code like any other, with the methods that it inherits. */
    private static boolean isUsers(NativeCall call) {
        return call.heap.classOf(call.reference(0)).origin == Origin.USER;
    }

    /** Takes the level as a method's name has it, such as {@code Debug}. Otherwise the first argument is the level. */
    private boolean isOn(NativeCall call, String level) {
        Object logger = call.heap.imports.hostOf(call.reference(0));
        Object first = method.parameterKinds.startsWith("LL") ? call.heap.imports.hostOf(call.reference(1)) : null;
        String type = first == null ? "" : first.getClass().getName();
        Object given = first != null && (type.endsWith("Level") || type.endsWith("Priority")) ? first : level;
        return logger == null
                ? isUsuallyOn(given)
                : levels.computeIfAbsent(List.of(logger, given), key -> askHost(logger, given));
    }

    private static boolean askHost(Object logger, Object level) {
        for (Method question : logger.getClass().getMethods()) {
            boolean fits = level instanceof String name
                    ? question.getName().equals("is" + name + "Enabled") && question.getParameterCount() == 0
                    : question.getName().matches("isLoggable|isEnabled(For(Level)?)?")
                            && question.getParameterCount() == 1
                            && question.getParameterTypes()[0].isInstance(level);
            if (fits) {
                Object[] arguments = level instanceof String ? new Object[0] : new Object[] {level};
                return Boolean.TRUE.equals(HostAccess.call(HostAccess.get().open(question), logger, arguments));
            }
        }
        return isUsuallyOn(level);
    }

    private static boolean isUsuallyOn(Object level) {
        return !Set.of("debug", "trace", "all").contains(level.toString().toLowerCase(Locale.ROOT));
    }

    private static @Nullable String facadeOf(@Nullable Class<?> type) {
        if (type == null || LOGGERS.contains(type.getName())) {
            return type == null ? null : type.getName();
        }
        String facade = facadeOf(type.getSuperclass());
        for (Class<?> implemented : type.getInterfaces()) {
            facade = facade != null ? facade : facadeOf(implemented);
        }
        return facade;
    }

    static boolean isLibrary(String className) {
        return className.startsWith("org.apache.logging.")
                || className.startsWith("org.slf4j.")
                || className.startsWith("ch.qos.logback.");
    }
}
