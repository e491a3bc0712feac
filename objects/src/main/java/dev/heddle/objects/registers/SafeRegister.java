package dev.heddle.objects.registers;

import dev.heddle.objects.internal.Checks;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A single-writer register of the integers 0 to {@code size - 1} that is only safe: a read that overlaps a write returns any
 * of them. It draws that value at random, so a model checker tries each.
 *
 * <p>A read is one step, and a write is three.
 */
public final class SafeRegister implements Register<Integer> {
    private static final int IN_FLUX = -1;
    /** A checker tries every outcome only of a draw this narrow. */
    private static final int WIDEST_DRAW = 8;

    private final Capacity capacity;
    private volatile int cell;

    /** Creates a register with {@code size} possible values that holds 0. */
    public SafeRegister(int size) {
        capacity = new Capacity(size);
    }

    /** Returns the value last written, or during a write, any value. */
    @Override
    public Integer read() {
        int seen = cell;
        return seen != IN_FLUX ? seen : anyValue();
    }

    private int anyValue() {
        int low = 0;
        int count = capacity.size();
        while (count > WIDEST_DRAW) {
            int half = count / 2;
            boolean isUpper = ThreadLocalRandom.current().nextBoolean();
            low += isUpper ? half : 0;
            count = isUpper ? count - half : half;
        }
        return low + ThreadLocalRandom.current().nextInt(count);
    }

    /**
     * Replaces the value. Writing the value that is there disturbs readers as any write does.
     *
     * @throws IllegalStateException if it finds another write under way
     */
    @Override
    public void write(Integer value) {
        capacity.check(Checks.value(value));
        Checks.soleWriter(cell != IN_FLUX);
        cell = IN_FLUX;
        cell = value;
    }
}
