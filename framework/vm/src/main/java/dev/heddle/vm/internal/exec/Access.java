package dev.heddle.vm.internal.exec;

/** Flags that say how a cell is accessed. */
public final class Access {
    public static final int READ = 0;
    public static final int WRITE = 1;

    /** Through a handle or {@code Unsafe}, in a mode that orders it: no data race, whatever the field's modifiers. */
    public static final int ORDERED = 2;

    /** Through a handle or {@code Unsafe}, in plain mode, whatever the field's modifiers. */
    public static final int PLAIN = 4;

    /** A compare-and-set or the like. One that fails is not a {@link #WRITE}. */
    public static final int COMPARE = 8;

    /** A swap, an addition or the like, which reads and writes at once. */
    public static final int UPDATE = 16;

    private Access() {}
}
