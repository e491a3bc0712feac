package dev.heddle.benchmarks.programs;

import static dev.heddle.benchmarks.programs.Threads.together;

/** A waiter tests its condition outside the monitor, and can miss the only signal. */
final class LostSignal {
    private volatile boolean open;

    static void run(int threads, boolean faulty) throws InterruptedException {
        LostSignal gate = new LostSignal();
        together(Threads.crowd(threads, () -> gate.pass(faulty), gate::open));
    }

    private void pass(boolean faulty) throws InterruptedException {
        while (!open) {
            synchronized (this) {
                if (faulty || !open) {
                    wait();
                }
            }
        }
    }

    private synchronized void open() {
        open = true;
        notifyAll();
    }
}
