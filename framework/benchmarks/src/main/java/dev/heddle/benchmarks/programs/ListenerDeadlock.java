package dev.heddle.benchmarks.programs;

import static dev.heddle.benchmarks.programs.Threads.ensure;
import static dev.heddle.benchmarks.programs.Threads.together;

/** A model calls its listener under its own lock, while the listener, under its lock, asks the model. */
final class ListenerDeadlock {
    private final Object view = new Object();
    private int value;
    private int shown;

    static void run(boolean faulty) throws InterruptedException {
        ListenerDeadlock model = new ListenerDeadlock();
        together(() -> model.change(faulty), model::repaint);
    }

    private void change(boolean faulty) {
        synchronized (this) {
            value++;
            if (faulty) {
                repaint();
            }
        }
        repaint();
    }

    private void repaint() {
        synchronized (view) {
            synchronized (this) {
                ensure(value >= shown, "the view went back");
                shown = value;
            }
        }
    }
}
