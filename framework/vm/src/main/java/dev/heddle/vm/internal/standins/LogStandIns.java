package dev.heddle.vm.internal.standins;

import java.util.Objects;
import java.util.function.Supplier;
import java.util.logging.Filter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/** What a call of a logger runs of the guest's code: suppliers, the {@code toString} of parameters, filters and handlers. */
public final class LogStandIns {
    /** Stands for the monitor that Log4j 1 holds while it renders and writes. */
    private static final Object APPENDERS = new Object();

    private LogStandIns() {}

    /** SLF4J, Log4j 2 and Commons Logging make the message before they take a lock. */
    static void logWithoutLock(Object logger, String method, @Nullable Object[] arguments) throws Exception {
        for (Object argument : arguments) {
            if (argument instanceof Object[] parameters) {
                logWithoutLock(logger, method, parameters);
            } else if (argument != null) {
                render(supplied(argument));
            }
        }
    }

    static void logUnderLock(Object logger, String method, @Nullable Object[] arguments) throws Exception {
        synchronized (APPENDERS) {
            logWithoutLock(logger, method, arguments);
        }
    }

    /** The level is the first argument. The JDK hands such calls to {@code java.util.logging}. */
    static void logWithSystem(Object logger, String method, @Nullable Object[] arguments) {
        Level level = arguments[0] == System.Logger.Level.ERROR
                ? Level.SEVERE
                : arguments[0] == System.Logger.Level.WARNING
                        ? Level.WARNING
                        : arguments[0] == System.Logger.Level.INFO ? Level.INFO : Level.FINE;
        if (arguments.length == 2 && !(arguments[1] instanceof Supplier<?>)) {
            arguments[1] = String.valueOf(arguments[1]);
        }
        publish(Logger.getLogger(((System.Logger) logger).getName()), level, arguments);
    }

    static void logWithJdk(Object logger, String method, @Nullable Object[] arguments) {
        Level level = switch (method) {
            case "severe" -> Level.SEVERE;
            case "warning" -> Level.WARNING;
            case "info" -> Level.INFO;
            case "config" -> Level.CONFIG;
            case "fine" -> Level.FINE;
            case "finest" -> Level.FINEST;
            case "log", "logp", "logrb" ->
                arguments[0] instanceof LogRecord record
                        ? record.getLevel()
                        : (Level) Objects.requireNonNull(arguments[0]);
            default -> Level.FINER;
        };
        if (((Logger) logger).isLoggable(level)) {
            publish((Logger) logger, level, arguments);
        }
    }

    private static void publish(Logger logger, Level level, @Nullable Object[] arguments) {
        Message message = new Message(logger, level, arguments);
        Filter filter = logger.getFilter();
        if (filter != null && Intrinsics.isUsers(filter) && !filter.isLoggable(message.record())) {
            return;
        }
        for (Logger at = logger; at != null; at = at.getUseParentHandlers() ? at.getParent() : null) {
            for (Handler handler : at.getHandlers()) {
                if (Intrinsics.isUsers(handler)) {
                    handler.publish(message.record());
                } else if (level.intValue() >= handler.getLevel().intValue()) {
                    format(handler, message);
                }
            }
        }
    }

    private static void format(Handler handler, Message message) {
        for (int i = 0; i < message.parameters.length; i++) {
            Object parameter = message.parameters[i];
            if (!(parameter == null || parameter instanceof String || parameter instanceof Number)
                    && message.text.contains("{" + i)) {
                synchronized (handler) {
                    render(parameter);
                }
            }
        }
        PrintStandIns.takeTurn(handler);
    }

    private static @Nullable Object supplied(Object argument) throws Exception {
        if (argument instanceof Supplier<?> supplier) {
            return supplier.get();
        }
        for (Class<?> type : argument.getClass().getInterfaces()) {
            if (type.getName().startsWith("org.apache.logging.log4j.util.")
                    && type.getName().endsWith("Supplier")) {
                return type.getMethod("get").invoke(argument);
            }
        }
        return argument;
    }

    @SuppressWarnings("ReturnValueIgnored") // The text is made only for what making it does.
    private static void render(@Nullable Object value) {
        try {
            String.valueOf(value);
        } catch (RuntimeException e) {
            // Each of the libraries reports this in the log, and goes on.
        }
    }

    /** The arguments of any of {@code java.util.logging}'s methods. */
    private static final class Message {
        private final Logger logger;
        private final Level level;
        String text = "";

        @Nullable
        Object[] parameters = {};

        private @Nullable Throwable thrown;
        private @Nullable LogRecord record;

        Message(Logger logger, Level level, @Nullable Object[] arguments) {
            this.logger = logger;
            this.level = level;
            for (Object argument : arguments) {
                if (argument instanceof LogRecord given) {
                    record = given;
                    text = String.valueOf(given.getMessage());
                    parameters = given.getParameters() != null ? given.getParameters() : parameters;
                } else if (argument instanceof Object[] given) {
                    parameters = given;
                } else if (text.contains("{0")) {
                    parameters = new Object[] {argument};
                } else if (argument instanceof Throwable exception) {
                    thrown = exception;
                } else if (argument instanceof Supplier<?> supplier) {
                    text = String.valueOf(supplier.get());
                } else if (argument instanceof String given) {
                    text = given;
                }
            }
        }

        /** Made only for the user's code, since its sequence number would tell states apart. */
        LogRecord record() {
            if (record == null) {
                record = new LogRecord(level, text);
                record.setLoggerName(logger.getName());
                record.setSourceClassName(logger.getName());
                record.setParameters(parameters.length == 0 ? null : parameters);
                record.setThrown(thrown);
            }
            return record;
        }
    }
}
