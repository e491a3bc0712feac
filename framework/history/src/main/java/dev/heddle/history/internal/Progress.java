package dev.heddle.history.internal;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

/** How far the work on one file has got. The threads that do the work write it, and any other may describe it. */
public final class Progress implements AutoCloseable {
    private static final Progress UNWATCHED = new Progress();
    /** Inherited, so that the threads that check keys count towards it. */
    private static final InheritableThreadLocal<Progress> CURRENT = new InheritableThreadLocal<>();

    private final AtomicLong steps = new AtomicLong();
    private final AtomicInteger keysDone = new AtomicInteger();
    private volatile long bytesRead;
    private volatile long bytes;
    private volatile int calls = -1;
    private volatile int keys;

    private Progress() {}

    /** Starts to count the work of this thread, and of those that it starts. */
    public static Progress start() {
        Progress progress = new Progress();
        CURRENT.set(progress);
        return progress;
    }

    public static Progress current() {
        Progress progress = CURRENT.get();
        return progress == null ? UNWATCHED : progress;
    }

    /** The size is 0 where it is not known. */
    public void read(long soFar, long size) {
        bytesRead = soFar;
        bytes = size;
    }

    public void checking(int callCount, int keyCount) {
        keysDone.set(0);
        keys = keyCount;
        calls = callCount;
    }

    public void keyDone() {
        keysDone.incrementAndGet();
    }

    public void searched(long moreSteps) {
        steps.addAndGet(moreSteps);
    }

    @Override
    public String toString() {
        if (calls < 0) {
            return "read " + (bytesRead >> 20) + (bytes > 0 ? " of " + (bytes >> 20) : "") + " MB";
        }
        return "checking " + Text.count(calls, "call") + ", "
                + (keys > 0 ? keysDone + " of " + Text.count(keys, "key") + " done, " : "")
                + Text.count(steps.get(), "step");
    }

    @Override
    public void close() {
        CURRENT.remove();
    }
}
