package dev.heddle.objects.constructions;

/**
 * A safe bit that is written only to change it. Then "any value" is the old one or the new one, so the bit is regular. It is
 * not atomic.
 *
 * <p>Cost: one {@link SafeMrswRegister} of two values.
 */
public final class RegularMrswBit {
    private final SafeMrswRegister bit;
    private boolean last;

    /** Creates a clear bit for the readers 0 to {@code readers - 1}. */
    public RegularMrswBit(int readers) {
        bit = new SafeMrswRegister(readers, 2);
    }

    /** Returns the value last written, or one that is being written. */
    public boolean read(int reader) {
        return bit.read(reader) == 1;
    }

    /** Replaces the value. Only one process may write. */
    public void write(boolean value) {
        if (value != last) {
            last = value;
            bit.write(value ? 1 : 0);
        }
    }
}
