package dev.heddle.benchmarks.programs;

import static dev.heddle.benchmarks.programs.Threads.ensure;
import static dev.heddle.benchmarks.programs.Threads.together;

/** Many writers raise a flag before they write the value that it announces. The one reader must come before any has ended. */
final class Reorder {
    private volatile boolean ready;
    private volatile int value;

    static void run(int threads, boolean faulty) throws InterruptedException {
        Reorder shared = new Reorder();
        together(Threads.crowd(threads, () -> shared.write(faulty), shared::read));
    }

    private void write(boolean faulty) {
        if (faulty) {
            ready = true;
            value = 1;
        } else {
            value = 1;
            ready = true;
        }
    }

    private void read() {
        ensure(!ready || value == 1, "the flag is up, and the value is missing");
    }
}
