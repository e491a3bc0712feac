package dev.heddle.objects;

import static org.assertj.core.api.Assertions.assertThat;

import dev.heddle.objects.collections.ConcurrentQueue;
import dev.heddle.objects.collections.LockedQueue;
import dev.heddle.objects.locks.BakeryLock;
import dev.heddle.objects.locks.LockAdapter;
import dev.heddle.objects.locks.McsLock;
import dev.heddle.objects.locks.ProcessLock;
import dev.heddle.objects.snapshots.EmbeddedScanSnapshot;
import dev.heddle.objects.snapshots.Snapshot;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;

/** The examples of docs/objects.md. */
class ManualTest {
    @Test
    void lockByProcessId() {
        List<String> log = new ArrayList<>();
        ProcessLock bakery = new BakeryLock(3);
        bakery.lock(2);
        try {
            log.add("process 2 was here");
        } finally {
            bakery.unlock(2);
        }
        assertThat(log).containsExactly("process 2 was here");
    }

    @Test
    void queueOnAnAdaptedLock() {
        Lock lock = new LockAdapter(new McsLock(8));
        ConcurrentQueue<String> jobs = new LockedQueue<>(lock);
        jobs.enqueue("build");
        assertThat(jobs.dequeue()).isEqualTo("build");
    }

    @Test
    void snapshot() {
        Snapshot<Integer> progress = new EmbeddedScanSnapshot<>(3, 0);
        progress.update(1, 40);
        assertThat(progress.scan()).containsExactly(0, 40, 0);
    }
}
