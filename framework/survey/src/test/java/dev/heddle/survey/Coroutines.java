package dev.heddle.survey;

import dev.heddle.Distinct;
import dev.heddle.Operation;
import kotlin.Unit;
import kotlin.coroutines.Continuation;
import kotlinx.coroutines.channels.BufferOverflow;
import kotlinx.coroutines.channels.Channel;
import kotlinx.coroutines.channels.ChannelKt;
import kotlinx.coroutines.sync.Mutex;
import kotlinx.coroutines.sync.MutexKt;
import kotlinx.coroutines.sync.Semaphore;
import kotlinx.coroutines.sync.SemaphoreKt;

/** The synchronizers of kotlinx.coroutines. Kotlin compiles a suspend function to a method that takes a continuation last. */
final class Coroutines {
    private Coroutines() {}

    public static class CancellableMutex {
        private final Mutex mutex = MutexKt.Mutex(false);

        @Operation(cancellable = true)
        public Object lock(Continuation<? super Unit> caller) {
            return mutex.lock(null, caller);
        }

        @Operation
        public boolean tryLock() {
            return mutex.tryLock(null);
        }

        @Operation
        public void unlock() {
            mutex.unlock(null);
        }
    }

    public static class PromptMutex extends CancellableMutex {
        @Override
        @Operation(promptCancellation = true)
        public Object lock(Continuation<? super Unit> caller) {
            return super.lock(caller);
        }
    }

    public static class CancellableSemaphore {
        private static final int MOST = 1000;

        private final Semaphore semaphore = SemaphoreKt.Semaphore(MOST, MOST);

        @Operation(cancellable = true)
        public Object acquire(Continuation<? super Unit> caller) {
            return semaphore.acquire(caller);
        }

        @Operation
        public boolean tryAcquire() {
            return semaphore.tryAcquire();
        }

        @Operation
        public void release() {
            semaphore.release();
        }
    }

    public static class PromptSemaphore extends CancellableSemaphore {
        @Override
        @Operation(promptCancellation = true)
        public Object acquire(Continuation<? super Unit> caller) {
            return super.acquire(caller);
        }
    }

    public static class Unbuffered {
        final Channel<Integer> channel = ChannelKt.Channel(capacity(), BufferOverflow.SUSPEND, null);

        int capacity() {
            return 0;
        }

        @Operation(cancellable = true)
        public Object send(@Distinct int value, Continuation<? super Unit> caller) {
            return channel.send(value, caller);
        }

        @Operation(cancellable = true)
        public Object receive(Continuation<? super Integer> caller) {
            return channel.receive(caller);
        }
    }

    public static class Buffered extends Unbuffered {
        @Override
        int capacity() {
            return 1;
        }

        @Operation
        public boolean close() {
            return channel.close(null);
        }
    }

    public static class PromptlyReceived extends Unbuffered {
        @Override
        @Operation(promptCancellation = true)
        public Object receive(Continuation<? super Integer> caller) {
            return super.receive(caller);
        }
    }
}
