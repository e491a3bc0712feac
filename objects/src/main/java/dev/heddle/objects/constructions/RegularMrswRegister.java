package dev.heddle.objects.constructions;

import dev.heddle.objects.internal.Checks;
import java.util.ArrayList;
import java.util.List;

/**
 * The value is the index of the lowest set bit. The writer sets its bit and then clears those below, downwards; a reader
 * looks upwards, so it always finds a bit. It is regular, and not atomic.
 *
 * <p>Cost: m {@link RegularMrswBit}s for m values. A call uses each at most once.
 */
public final class RegularMrswRegister {
    private final List<RegularMrswBit> bits = new ArrayList<>();

    /** Creates a register for the readers 0 to {@code readers - 1}, with {@code size} possible values, that holds 0. */
    public RegularMrswRegister(int readers, int size) {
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
        for (int below = value - 1; below >= 0; below--) {
            bits.get(below).write(false);
        }
    }
}
