package dev.heddle.cli.internal;

import dev.heddle.history.internal.Progress;
import dev.heddle.history.internal.Text;
import dev.heddle.internal.util.Terminal;
import java.io.PrintStream;
import java.util.Locale;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Shows on standard error how far the work on a file has got, once that takes long. */
final class HistoryProgress implements AutoCloseable {
    private static final String ERASE_LINE = "\r\u001b[K";
    private static final long TERMINAL_MILLIS = 1_000;
    private static final long PLAIN_MILLIS = 10_000;

    private final Progress progress = Progress.start();
    private final CountDownLatch closed = new CountDownLatch(1);
    private final long started = System.nanoTime();
    private final String name;
    private final PrintStream err;
    private final boolean overwrites;
    private boolean isShown;

    HistoryProgress(String name, PrintStream err, boolean overwrites) {
        this.name = name;
        this.err = err;
        this.overwrites = overwrites;
    }

    /** Starts to watch the work of this thread, in the style that {@code heddle.progress} asks for. */
    static HistoryProgress watch(String name, Console console) {
        String style = System.getProperty("heddle.progress", "").strip().toLowerCase(Locale.ROOT);
        boolean overwrites = style.equals("terminal") || (!style.equals("plain") && Terminal.ERR.isInteractive());
        HistoryProgress shown = new HistoryProgress(name, console.err(), overwrites);
        if (!style.equals("none")) {
            Thread ticker = new Thread(shown::tick, "heddle-progress");
            ticker.setDaemon(true);
            ticker.start();
        }
        return shown;
    }

    private void tick() {
        try {
            while (!closed.await(overwrites ? TERMINAL_MILLIS : PLAIN_MILLIS, TimeUnit.MILLISECONDS)) {
                show();
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (OutOfMemoryError e) {
            // The check itself reports that.
        }
    }

    synchronized void show() {
        if (closed.getCount() > 0) {
            String line = TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - started) + " s: " + progress;
            // A line that wraps cannot be erased, so a terminal does without the name.
            err.print(overwrites ? ERASE_LINE + line : "heddle: " + Text.line(name) + ": " + line + "\n");
            err.flush();
            isShown = true;
        }
    }

    @Override
    public synchronized void close() {
        closed.countDown();
        progress.close();
        if (isShown && overwrites) {
            err.print(ERASE_LINE);
            err.flush();
        }
    }
}
