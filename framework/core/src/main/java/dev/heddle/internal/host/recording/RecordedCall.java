package dev.heddle.internal.host.recording;

import dev.heddle.internal.host.calls.Threw;
import dev.heddle.internal.result.CallRecord.Part;
import dev.heddle.internal.scenario.Plan;
import dev.heddle.internal.scenario.PlannedCall;
import org.jspecify.annotations.Nullable;

/**
 * One call of a run on real threads.
 *
 * @param result a value or a {@link Threw}; it means nothing unless the call ended
 * @param follows for each thread, how many of its calls are known to have ended before this one started
 */
@SuppressWarnings("ArrayRecordComponent") // Calls are never compared, and one is made for each of many histories.
public record RecordedCall(
        PlannedCall call,
        Part part,
        boolean ended,
        @Nullable Object result,
        int[] follows) {
    int follows(int thread) {
        return thread < follows.length ? follows[thread] : 0;
    }

    String where() {
        return call + " in " + Plan.THREAD_PREFIX + call.thread;
    }
}
