package example;

import java.util.concurrent.atomic.AtomicIntegerArray;

/** Peterson's lock for processes 0 and 1. Swap the two writes of the doorway to see a report. */
public class PetersonLock {
    private final AtomicIntegerArray wants = new AtomicIntegerArray(2);
    private volatile int yielding;

    public void lock(int me) {
        doorway(me);
        while (wants.get(1 - me) == 1 && yielding == me) {
            Thread.onSpinWait();
        }
    }

    private void doorway(int me) {
        wants.set(me, 1);
        yielding = me;
    }

    public void unlock(int me) {
        wants.set(me, 0);
    }
}
