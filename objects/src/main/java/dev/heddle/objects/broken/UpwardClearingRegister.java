package dev.heddle.objects.broken;

import dev.heddle.objects.constructions.RegularMrswBit;
import dev.heddle.objects.internal.Checks;
import java.util.ArrayList;
import java.util.List;

/**
 * The unary register, but the writer clears the lower bits upwards. A reader that follows it can stop at a bit that a much
 * older write has left set, so the register is not regular.
 */
public final class UpwardClearingRegister {
    private final List<RegularMrswBit> bits = new ArrayList<>();

    /** Creates a register for the readers 0 to {@code readers - 1}, with {@code size} possible values, that holds 0. */
    public UpwardClearingRegister(int readers, int size) {
        for (int value = Checks.size(size, "values"); value > 0; value--) {
            bits.add(new RegularMrswBit(readers));
        }
        bits.get(0).write(true);
    }

    /** Returns the index of the lowest bit that it finds set. */
    public int read(int reader) {
        int value = 0;
        while (!bits.get(value).read(reader)) {
            value++;
        }
        return value;
    }

    /** Replaces the value. Only one process may write. */
    public void write(int value) {
        Checks.fits(value, bits.size());
        bits.get(value).write(true);
        for (int below = 0; below < value; below++) {
            bits.get(below).write(false);
        }
    }
}
