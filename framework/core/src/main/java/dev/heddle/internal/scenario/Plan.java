package dev.heddle.internal.scenario;

import java.util.ArrayList;
import java.util.List;

/**
 * A scenario, ready to run. A thread may have no calls.
 *
 * @param salt seeds the random sources of the code under test
 * @param explicitIndex which of the user's own scenarios this is, or {@link #GENERATED}
 */
public record Plan(
        List<PlannedCall> before,
        List<List<PlannedCall>> threads,
        List<PlannedCall> after,
        int salt,
        int explicitIndex) {
    public static final int GENERATED = -1;

    /** A thread is named by this and its index. */
    public static final String THREAD_PREFIX = "Thread-";

    private static final int SALT_MASK = 0x3FFF;

    public boolean isExplicit() {
        return explicitIndex != GENERATED;
    }

    public List<PlannedCall> parallel() {
        List<PlannedCall> calls = new ArrayList<>();
        for (List<PlannedCall> thread : threads) {
            calls.addAll(thread);
        }
        return calls;
    }

    public List<PlannedCall> allCalls() {
        List<PlannedCall> calls = new ArrayList<>(before);
        calls.addAll(parallel());
        calls.addAll(after);
        return calls;
    }

    /** Whether one thread makes every call. */
    public boolean isSingleThreaded() {
        List<PlannedCall> calls = allCalls();
        for (PlannedCall call : calls) {
            if (call.thread != calls.get(0).thread) {
                return false;
            }
        }
        return true;
    }

    /** The calls before, those of each thread, and those after, as lists to change. */
    List<List<PlannedCall>> parts() {
        List<List<PlannedCall>> parts = new ArrayList<>();
        parts.add(new ArrayList<>(before));
        for (List<PlannedCall> thread : threads) {
            parts.add(new ArrayList<>(thread));
        }
        parts.add(new ArrayList<>(after));
        return parts;
    }

    /** A generated scenario of so many threads, in which each parallel call goes to the thread that it names. */
    public static Plan spread(
            List<PlannedCall> before, List<PlannedCall> parallel, List<PlannedCall> after, int threadCount, long salt) {
        List<List<PlannedCall>> threads = new ArrayList<>();
        while (threads.size() < threadCount) {
            threads.add(new ArrayList<>());
        }
        for (PlannedCall call : parallel) {
            threads.get(call.thread).add(call);
        }
        return new Plan(before, threads, after, (int) salt & SALT_MASK, GENERATED);
    }

    static Plan of(List<List<PlannedCall>> parts, int salt) {
        return new Plan(parts.get(0), parts.subList(1, parts.size() - 1), parts.get(parts.size() - 1), salt, GENERATED);
    }
}
