package dev.heddle.benchmarks.programs;

import static dev.heddle.benchmarks.programs.Threads.ensure;
import static dev.heddle.benchmarks.programs.Threads.together;

import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Many writers update a table and then its index, each under a lock of its own. The one reader expects them to agree. */
final class TwoStage {
    private final Lock tableLock = new ReentrantLock();
    private final Lock indexLock = new ReentrantLock();
    private boolean inTable;
    private boolean inIndex;

    static void run(int threads, boolean faulty) throws InterruptedException {
        TwoStage shared = new TwoStage();
        together(Threads.crowd(threads, () -> shared.insert(faulty), shared::find));
    }

    private void insert(boolean faulty) {
        tableLock.lock();
        try {
            inTable = true;
            if (!faulty) {
                index();
            }
        } finally {
            tableLock.unlock();
        }
        if (faulty) {
            index();
        }
    }

    private void index() {
        indexLock.lock();
        try {
            inIndex = true;
        } finally {
            indexLock.unlock();
        }
    }

    private void find() {
        if (isInTable()) {
            indexLock.lock();
            try {
                ensure(inIndex, "a row is missing from the index");
            } finally {
                indexLock.unlock();
            }
        }
    }

    private boolean isInTable() {
        tableLock.lock();
        try {
            return inTable;
        } finally {
            tableLock.unlock();
        }
    }
}
