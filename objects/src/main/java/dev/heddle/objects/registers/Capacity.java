package dev.heddle.objects.registers;

/** The values of a bounded register: 0 to {@code size - 1}. */
record Capacity(int size) {
    Capacity {
        if (size < 1) {
            throw new IllegalArgumentException("A register cannot have " + size + " values: pass a size of 1 or more");
        }
    }

    int check(int value) {
        if (value < 0 || value >= size) {
            throw new IllegalArgumentException("The value " + value + " does not fit: this register holds 0 to "
                    + (size - 1) + ". Use a larger or an unbounded register");
        }
        return value;
    }
}
