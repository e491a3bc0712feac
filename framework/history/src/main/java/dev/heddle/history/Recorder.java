package dev.heddle.history;

import dev.heddle.history.internal.Values;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Records the calls that a harness makes on one object, from any number of threads. Its clock is an atomic counter,
 * which is also a memory fence, so it can hide faults that need reordered memory accesses.
 */
public final class Recorder {
    private final AtomicLong clock = new AtomicLong();
    private final Queue<Invocation> invocations = new ConcurrentLinkedQueue<>();

    /**
     * Runs and records a call. What it throws is recorded and thrown on, except that an interrupted call is left
     * unfinished.
     *
     * @param thread any number that no other running call has
     */
    public <T extends @Nullable Object> T record(int thread, Call call, Callable<T> body) throws Exception {
        Invocation invocation = begin(thread, call);
        T result;
        try {
            result = body.call();
        } catch (InterruptedException e) {
            throw e;
        } catch (Exception | Error e) {
            invocation.threw(e);
            throw e;
        }
        invocation.returned(result);
        return result;
    }

    /** Notes that a call is about to start. It is unfinished until the returned handle is told otherwise. */
    public Invocation begin(int thread, Call call) {
        Invocation invocation = new Invocation(thread, call);
        // Listed before it has a time, so that history() cannot miss a call that started before its cut.
        invocations.add(invocation);
        invocation.start = clock.getAndIncrement();
        return invocation;
    }

    /** The history so far. Calls that are still running are unfinished in it. */
    public History history() {
        long cut = clock.get();
        History.Builder history = History.builder();
        for (Invocation invocation : invocations) {
            long start = invocation.start;
            if (start >= cut) {
                continue;
            }
            Response ending = invocation.ending.get();
            if (ending == null || ending.time() >= cut) {
                history.addUnfinished(invocation.thread, invocation.call, start);
            } else if (ending.tookEffect()) {
                history.add(invocation.thread, invocation.call, ending.result(), start, ending.time());
            }
        }
        return history.build();
    }

    private record Response(long time, @Nullable Object result, boolean tookEffect) {}

    /** A call that has started. Any thread may end it, once. After a time-out, leave it unfinished. */
    public final class Invocation {
        private final int thread;
        private final Call call;
        private final AtomicReference<Response> ending = new AtomicReference<>();
        private volatile long start = Operation.NEVER;

        private Invocation(int thread, Call call) {
            this.thread = thread;
            this.call = call;
        }

        /** The call returned a value. Arrays and collections are copied. */
        public void returned(@Nullable Object result) {
            end(result, true);
        }

        /** The call returned without a value. */
        public void returned() {
            end(NoValue.INSTANCE, true);
        }

        public void threw(Throwable exception) {
            end(Thrown.of(exception.getClass()), true);
        }

        /** The call certainly had no effect, so the history leaves it out. */
        public void discard() {
            end(null, false);
        }

        private void end(@Nullable Object result, boolean tookEffect) {
            if (!ending.compareAndSet(
                    null, new Response(clock.getAndIncrement(), Values.normalize(result), tookEffect))) {
                throw new IllegalStateException(
                        "The call of " + call.operation() + " has already ended; use begin() once for each call");
            }
        }
    }
}
