package dev.heddle.lincheck.internal.driver;

import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import org.jetbrains.lincheck.util.Logger;

/** Reads Lincheck's log, which is the only place where it admits that it runs a class without instrumentation. */
final class LincheckLog extends OutputStream {
    private static final String FAILURE = "Unable to transform ";
    private static final LincheckLog LOG = attach();

    /** Lincheck remembers a failure, and logs it only once. */
    private final Set<String> failed = new ConcurrentSkipListSet<>();

    private final ByteArrayOutputStream line = new ByteArrayOutputStream();
    private final PrintStream original;
    private volatile boolean muted;

    LincheckLog(PrintStream original) {
        this.original = original;
    }

    /** The logger keeps the stream that it finds when its class is initialised. */
    private static LincheckLog attach() {
        LincheckLog log = new LincheckLog(System.err);
        System.setErr(new PrintStream(log, true));
        try {
            Class.forName(Logger.class.getName(), true, Logger.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new LinkageError("Lincheck has lost its logger", e);
        } finally {
            System.setErr(log.original);
        }
        return log;
    }

    static LincheckLog get() {
        return LOG;
    }

    /** Only Heddle's own checks are muted, and not the user's own use of Lincheck. */
    void mute(boolean now) {
        muted = now;
    }

    /** The classes that Lincheck has failed to rewrite. */
    Set<String> failed() {
        return failed;
    }

    @Override
    public synchronized void write(int next) {
        line.write(next);
        if (next == '\n') {
            String text = line.toString(Charset.defaultCharset());
            line.reset();
            int start = text.indexOf(FAILURE);
            int end = text.indexOf(',', start);
            if (start >= 0 && end >= 0) {
                failed.add(text.substring(start + FAILURE.length(), end).replace('/', '.'));
            }
            if (!muted) {
                original.print(text);
            }
        }
    }
}
