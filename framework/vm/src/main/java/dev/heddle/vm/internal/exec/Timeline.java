package dev.heddle.vm.internal.exec;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The state of time in a run. One that a mark holds is never changed; the {@link Clock} changes a copy. */
final class Timeline {
    /** Nanoseconds since the run began. */
    long now;

    /** How much time has passed while some thread could have moved instead, and in how many jumps. */
    long lag;

    int earlyJumps;

    boolean wasRead;
    boolean wasReadInMillis;

    /** Whether what the clock shows can matter, and not only how far apart its readings are. */
    boolean isAbsolute;

    /** All the state but time, as it was when a wait last ran out with nothing else to do. */
    long lastIdleState;

    /** By index; null for a thread that has had nothing to do with time in its current call. */
    @Nullable
    ThreadTime[] threads = {};

    @Nullable
    ThreadTime of(int index) {
        return index < threads.length ? threads[index] : null;
    }

    ThreadTime ensure(int index) {
        if (index >= threads.length) {
            threads = Arrays.copyOf(threads, index + 1);
        }
        ThreadTime time = threads[index];
        if (time == null) {
            time = new ThreadTime();
            time.seen = now;
            threads[index] = time;
        }
        return time;
    }

    Timeline copy() {
        Timeline copy = new Timeline();
        copy.now = now;
        copy.lag = lag;
        copy.earlyJumps = earlyJumps;
        copy.wasRead = wasRead;
        copy.wasReadInMillis = wasReadInMillis;
        copy.isAbsolute = isAbsolute;
        copy.lastIdleState = lastIdleState;
        copy.threads = threads.clone();
        for (int index = 0; index < threads.length; index++) {
            ThreadTime time = threads[index];
            copy.threads[index] = time == null ? null : time.copy();
        }
        return copy;
    }
}
