package dev.heddle.objects.locks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.heddle.objects.Threads;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import org.junit.jupiter.api.Test;

class LockAdapterTest {
    private final Lock lock = new LockAdapter(new PetersonLock());

    @Test
    void refusesUnlockByAThreadThatDoesNotHoldIt() throws Exception {
        assertThatThrownBy(lock::unlock).isInstanceOf(IllegalMonitorStateException.class);
        assertThat(Threads.<Boolean>elsewhere(lock::tryLock)).isTrue();
        assertThatThrownBy(lock::unlock)
                .isInstanceOf(IllegalMonitorStateException.class)
                .hasMessageContaining("does not hold");
    }

    @Test
    void refusesReentry() {
        assertThat(lock.tryLock()).isTrue();
        assertThatIllegalStateException().isThrownBy(lock::lock).withMessageContaining("not reentrant");
        assertThatIllegalStateException().isThrownBy(lock::lockInterruptibly).withMessageContaining("not reentrant");
        assertThat(lock.tryLock()).isFalse();
    }

    @Test
    void refusesOneThreadTooManyAndStaysUsable() throws Exception {
        Lock single = new LockAdapter(new TicketLock(1));
        assertThat(single.tryLock()).isTrue();
        assertThatThrownBy(() -> Threads.run(1, unused -> single.lock()))
                .cause()
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("Too many threads");
        single.unlock();
        assertThat(Threads.<Boolean>elsewhere(single::tryLock)).isTrue();
    }

    @Test
    void servesAnyNumberOfThreadsOverTime() throws Exception {
        for (int thread = 0; thread < 5; thread++) {
            Threads.run(1, unused -> {
                lock.lock();
                try {
                    assertThat(lock.tryLock()).isFalse();
                } finally {
                    lock.unlock();
                }
            });
        }
        assertThat(lock.tryLock()).isTrue();
    }

    @Test
    void tryLockGivesUpOnAHeldLockAndLeavesNoTrace() throws Exception {
        assertThat(lock.tryLock()).isTrue();
        assertThat(Threads.<Boolean>elsewhere(lock::tryLock)).isFalse();
        assertThat(Threads.<Boolean>elsewhere(() -> lock.tryLock(1, TimeUnit.MILLISECONDS)))
                .isFalse();
        assertThat(Threads.<Boolean>elsewhere(() -> lock.tryLock(Long.MIN_VALUE, TimeUnit.DAYS)))
                .isFalse();
        lock.unlock();
        assertThat(lock.tryLock(0, TimeUnit.SECONDS)).isTrue();
    }

    @Test
    void timedTryLockWaitsForTheRelease() throws Exception {
        assertThat(lock.tryLock()).isTrue();
        FutureTask<Boolean> waiter = Threads.start(() -> lock.tryLock(Long.MAX_VALUE, TimeUnit.DAYS));
        lock.unlock();
        assertThat(Threads.join(waiter)).isTrue();
    }

    @Test
    void interruptEndsAnInterruptibleWait() throws Exception {
        assertThat(lock.tryLock()).isTrue();
        CompletableFuture<Thread> waiting = new CompletableFuture<>();
        FutureTask<Boolean> waiter = Threads.start(() -> {
            waiting.complete(Thread.currentThread());
            lock.lockInterruptibly();
            return true;
        });
        waiting.get().interrupt();
        assertThatThrownBy(() -> Threads.join(waiter)).hasCauseInstanceOf(InterruptedException.class);
    }

    @Test
    void hasNoConditions() {
        assertThatThrownBy(lock::newCondition)
                .isInstanceOf(UnsupportedOperationException.class)
                .hasMessageContaining("ReentrantLock");
    }
}
