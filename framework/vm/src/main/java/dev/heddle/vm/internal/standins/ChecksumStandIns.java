package dev.heddle.vm.internal.standins;

/** The native methods of {@code CRC32}. */
public final class ChecksumStandIns {
    private static final int POLYNOMIAL = 0xEDB88320;

    private ChecksumStandIns() {}

    static int update(int checksum, int value) {
        int remainder = ~checksum ^ (value & 0xFF);
        for (int bit = 0; bit < Byte.SIZE; bit++) {
            remainder = (remainder >>> 1) ^ (-(remainder & 1) & POLYNOMIAL);
        }
        return ~remainder;
    }

    static int updateBytes0(int checksum, byte[] bytes, int offset, int length) {
        int result = checksum;
        for (int i = 0; i < length; i++) {
            result = update(result, bytes[offset + i]);
        }
        return result;
    }
}
