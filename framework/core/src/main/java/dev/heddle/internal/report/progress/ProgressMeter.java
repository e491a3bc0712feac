package dev.heddle.internal.report.progress;

import dev.heddle.internal.util.Terminal;
import dev.heddle.internal.util.TextFormat;
import java.io.PrintStream;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Counts the work of one check and shows its progress on standard error. It has no thread: those that do the work report
 * it, and now and then one of them prints.
 */
public final class ProgressMeter implements AutoCloseable {
    /** How progress shows, and after how many milliseconds it first does and then does again. */
    public enum Style {
        AUTO(1_000, 0),
        TERMINAL(1_000, 200),
        PLAIN(30_000, 30_000),
        NONE(Integer.MAX_VALUE, Integer.MAX_VALUE);

        private final long first;
        private final long interval;

        Style(long first, long interval) {
            this.first = first;
            this.interval = interval;
        }
    }

    private static final String ERASE_LINE = "\r\u001b[K";

    /** Inherited, so that the threads that a check starts count towards it. */
    private static final InheritableThreadLocal<ProgressMeter> CURRENT = new InheritableThreadLocal<>();

    private static volatile boolean watchesShutdown = true;

    private final PrintStream err;
    private final LongSupplier millis;
    private final long started;
    private Style style;
    private long due = Style.AUTO.first;
    private long scenarios;
    private long work;
    private String unit = "state";
    private boolean shown;
    private @Nullable Thread hook;

    ProgressMeter(Style style, PrintStream err, LongSupplier millis) {
        this.style = style;
        this.err = err;
        this.millis = millis;
        started = millis.getAsLong();
    }

    /** Starts to count the work of this thread, and of those that it starts. */
    public static ProgressMeter start(Style style) {
        ProgressMeter meter = new ProgressMeter(style, System.err, new Clock());
        CURRENT.set(meter);
        return meter;
    }

    /** The meter of the check that this thread works for. Outside a check, a silent one. */
    public static ProgressMeter current() {
        ProgressMeter meter = CURRENT.get();
        return meter != null ? meter : new ProgressMeter(Style.NONE, System.err, new Clock());
    }

    /** For a program that itself reports on a check that Ctrl-C stops. */
    public static void leaveShutdownToCaller() {
        watchesShutdown = false;
    }

    public synchronized void scenario() {
        scenarios++;
        tick();
    }

    public synchronized void states(long more) {
        work += more;
        tick();
    }

    /** For a strategy that samples whole runs and keeps no states. */
    public synchronized void runs(long more) {
        unit = "run";
        states(more);
    }

    public synchronized long states() {
        return unit.equals("state") ? work : 0;
    }

    private void tick() {
        long elapsed = millis.getAsLong() - started;
        if (elapsed < due || style == Style.NONE) {
            return;
        }
        if (style == Style.AUTO) {
            style = Terminal.ERR.isInteractive() ? Style.TERMINAL : Style.PLAIN;
        }
        watchShutdown();
        due = elapsed < style.first ? style.first : elapsed + style.interval;
        if (elapsed >= style.first) {
            shown = style == Style.TERMINAL;
            err.print(shown ? ERASE_LINE + line() : "heddle: " + line() + System.lineSeparator());
            err.flush();
        }
    }

    private synchronized String line() {
        long elapsed = Math.max(1, millis.getAsLong() - started);
        Runtime runtime = Runtime.getRuntime();
        return elapsed / 1000 + " s: " + (scenarios > 1 ? TextFormat.count(scenarios, "scenario") + ", " : "")
                + TextFormat.count(work, unit) + " (" + TextFormat.number(work * 1000 / elapsed) + " a second), "
                + ((runtime.totalMemory() - runtime.freeMemory()) >> 20) + " of " + (runtime.maxMemory() >> 20)
                + " MB";
    }

    private void watchShutdown() {
        if (hook == null && watchesShutdown) {
            hook = new Thread(() -> err.println("\nheddle: stopped, with nothing decided, after " + line()));
            changeHooks(hook, true);
        }
    }

    private static void changeHooks(Thread hook, boolean add) {
        try {
            if (add) {
                Runtime.getRuntime().addShutdownHook(hook);
            } else {
                Runtime.getRuntime().removeShutdownHook(hook);
            }
        } catch (IllegalStateException shuttingDown) {
            // The hooks are running already, so there is nothing left to arrange.
        }
    }

    @Override
    public synchronized void close() {
        CURRENT.remove();
        style = Style.NONE;
        if (shown) {
            err.print(ERASE_LINE);
            err.flush();
        }
        if (hook != null) {
            changeHooks(hook, false);
        }
    }

    private static final class Clock implements LongSupplier {
        @Override
        public long getAsLong() {
            return System.nanoTime() / 1_000_000;
        }
    }
}
