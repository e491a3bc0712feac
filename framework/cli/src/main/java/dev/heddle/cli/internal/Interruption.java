package dev.heddle.cli.internal;

import dev.heddle.internal.report.progress.ProgressMeter;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** The shutdown hook that turns Ctrl-C into an interrupt of the command, and holds the JVM until that has reported. */
final class Interruption extends Thread {
    private static final long PATIENCE_SECONDS = 3;

    private final Thread command = Thread.currentThread();
    private final CountDownLatch reported = new CountDownLatch(1);
    private final Console console;
    private volatile boolean fired;

    private Interruption(Console console) {
        super("heddle-interruption");
        this.console = console;
    }

    static Interruption watch(Console console) {
        Interruption hook = new Interruption(console);
        Runtime.getRuntime().addShutdownHook(hook);
        ProgressMeter.leaveShutdownToCaller();
        return hook;
    }

    /** Ends the JVM. After a signal it is ending already, with the signal's exit code. */
    void exit(int code) {
        reported.countDown();
        if (!fired) {
            System.exit(code);
        }
    }

    @Override
    public void run() {
        fired = true;
        if (reported.getCount() == 0) {
            return;
        }
        command.interrupt();
        try {
            if (!reported.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
                console.error("Stopped before the command had ended, so the rest is not decided", false);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
