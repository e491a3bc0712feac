package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.Hasher;
import dev.heddle.vm.internal.heap.Timestamps;
import dev.heddle.vm.internal.jit.NotInlined;
import org.jspecify.annotations.Nullable;

/**
 * Adds time to a fingerprint. So long as timestamps are only in threads' frames, and only their differences are used, states
 * that differ by a shift of all of them are one.
 */
final class TimeFingerprint {
    /** A thread that has missed so many moves of the clock, and all its deadlines, is no different from one that has missed more. */
    private static final int MOST_MISSED = 2;

    private TimeFingerprint() {}

    @NotInlined
    static void add(BytecodeMachine machine, Timeline time, Hasher hasher) {
        boolean isAbsolute = machine.clock.isAbsolute(time);
        if (isAbsolute || time.wasReadInMillis) {
            hasher.add(isAbsolute ? time.now : time.now % Timestamps.NANOS_A_MILLI);
        }
        boolean isUsed = isAbsolute;
        for (int index = 0; index < machine.threadCount(); index++) {
            ThreadTime own = time.of(index);
            long[] stamps = time.wasRead ? machine.timestampsOf(index) : new long[0];
            if (stamps.length > 0) {
                hasher.add(index);
                addStamps(machine, time, stamps, own == null || isAbsolute ? null : own, hasher);
            }
            if (own != null && (own.due() != ThreadTime.NEVER || own.reads > 0 || own.doublings > 0)) {
                hasher.add((long) index << 48
                        | (long) own.reads << 16
                        | own.doublings << 8
                        | own.age << 1
                        | (own.repeated ? 1 : 0));
                hasher.add(remaining(own.deadline, time));
                hasher.add(remaining(own.wanted, time));
            }
            isUsed |= stamps.length > 0 || (own != null && own.due() != ThreadTime.NEVER);
        }
        if (isUsed && time.lag > 0) {
            hasher.add(time.lag << 4 | time.earlyJumps);
        }
    }

    private static long remaining(long moment, Timeline time) {
        return moment == ThreadTime.NEVER ? -1 : Math.max(0, moment - time.now);
    }

    private static void addStamps(
            BytecodeMachine machine, Timeline time, long[] stamps, @Nullable ThreadTime own, Hasher hasher) {
        long seen = own == null ? time.now : own.seen;
        boolean areOver = own != null && own.missed >= MOST_MISSED;
        for (long stamp : stamps) {
            hasher.add((Timestamps.elapsedAt(stamp) - seen) << 1 | (Timestamps.isInMillis(stamp) ? 1 : 0));
            areOver &= Timestamps.elapsedAt(stamp) < time.now;
        }
        if (areOver) {
            machine.assumptions.caveats().addBound("taking all pauses of a thread past its deadlines to be alike");
        }
        hasher.add(areOver ? -1 : time.now - seen);
    }
}
