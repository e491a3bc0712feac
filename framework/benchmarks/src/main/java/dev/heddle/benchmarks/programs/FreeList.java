package dev.heddle.benchmarks.programs;

import static dev.heddle.benchmarks.programs.Threads.ensure;
import static dev.heddle.benchmarks.programs.Threads.together;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** A lock-free list of free slots has no stamp on its head, so the ABA problem gives one slot to two threads. */
final class FreeList {
    private static final int SLOTS = 3;
    private static final int STAMP = 1 << 8;

    private final AtomicInteger head = new AtomicInteger();
    private final AtomicIntegerArray next = new AtomicIntegerArray(new int[] {1, 2, SLOTS});
    private final AtomicIntegerArray users = new AtomicIntegerArray(SLOTS);
    private final int stampStep;

    private FreeList(boolean faulty) {
        stampStep = faulty ? 0 : STAMP;
    }

    static void run(boolean faulty) throws InterruptedException {
        FreeList list = new FreeList(faulty);
        Threads.Task user = () -> {
            list.release(list.acquire());
            list.release(list.acquire());
        };
        together(user, user, user);
    }

    private int acquire() {
        while (true) {
            int seen = head.get();
            int slot = seen % STAMP;
            ensure(slot < SLOTS, "a slot was lost");
            if (head.compareAndSet(seen, seen - slot + stampStep + next.get(slot))) {
                ensure(users.incrementAndGet(slot) == 1, "a slot has two users");
                return slot;
            }
        }
    }

    private void release(int slot) {
        users.decrementAndGet(slot);
        int seen;
        do {
            seen = head.get();
            next.set(slot, seen % STAMP);
        } while (!head.compareAndSet(seen, seen - seen % STAMP + stampStep + slot));
    }
}
