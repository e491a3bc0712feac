package dev.heddle.vm.internal.standins;

import org.jspecify.annotations.Nullable;

/** The bulk operations of {@code Unsafe}. They are not atomic: where other threads can tell, each word is a step. */
public final class MemoryStandIns {
    private MemoryStandIns() {}

    static void setMemory0(Object unsafe, @Nullable Object base, long offset, long bytes, byte value) {
        long done = 0;
        for (; done + Long.BYTES <= bytes; done += Long.BYTES) {
            Intrinsics.putLong(unsafe, base, offset + done, (value & 0xFFL) * 0x0101010101010101L);
        }
        for (; done < bytes; done++) {
            Intrinsics.putByte(unsafe, base, offset + done, value);
        }
    }

    static void copyMemory0(
            Object unsafe, @Nullable Object source, long from, @Nullable Object target, long to, long bytes) {
        boolean backwards = source == target && from < to;
        for (long done = 0; done < bytes; ) {
            int size = bytes - done >= Long.BYTES ? Long.BYTES : 1;
            long at = backwards ? bytes - done - size : done;
            if (size == 1) {
                Intrinsics.putByte(unsafe, target, to + at, Intrinsics.getByte(unsafe, source, from + at));
            } else {
                Intrinsics.putLong(unsafe, target, to + at, Intrinsics.getLong(unsafe, source, from + at));
            }
            done += size;
        }
    }

    static void copySwapMemory0(
            Object unsafe,
            @Nullable Object source,
            long from,
            @Nullable Object target,
            long to,
            long bytes,
            long size) {
        copyMemory0(unsafe, source, from, target, to, bytes);
        for (long element = to; element < to + bytes; element += size) {
            for (long low = element, high = element + size - 1; low < high; low++, high--) {
                byte first = Intrinsics.getByte(unsafe, target, low);
                Intrinsics.putByte(unsafe, target, low, Intrinsics.getByte(unsafe, target, high));
                Intrinsics.putByte(unsafe, target, high, first);
            }
        }
    }
}
