package dev.heddle.objects.collections;

import dev.heddle.objects.internal.Checks;
import dev.heddle.objects.internal.Spin;
import dev.heddle.objects.registers.TestAndSetRegister;
import java.util.concurrent.locks.Lock;

/** All that a locked collection needs of its lock, so that a bare test-and-set bit can serve as one. */
interface Guard {
    void enter();

    void leave();

    static Guard of(Lock lock) {
        Checks.given(lock, "lock");
        return new Guard() {
            @Override
            public void enter() {
                lock.lock();
            }

            @Override
            public void leave() {
                lock.unlock();
            }
        };
    }

    /** Returns a guard that needs no process ids, and so serves any number of threads. */
    static Guard onTestAndSet() {
        TestAndSetRegister taken = new TestAndSetRegister();
        return new Guard() {
            @Override
            public void enter() {
                while (taken.testAndSet()) {
                    Spin.pause();
                }
            }

            @Override
            public void leave() {
                taken.reset();
            }
        };
    }
}
