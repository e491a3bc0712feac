package dev.heddle.objects.registers;

import dev.heddle.objects.internal.Checks;

/** The values of a bounded register: 0 to {@code size - 1}. */
record Capacity(int size) {
    Capacity {
        if (size < 1) {
            throw new IllegalArgumentException("A register cannot have " + size + " values: pass a size of 1 or more");
        }
    }

    int check(int value) {
        return Checks.fits(value, size);
    }
}
