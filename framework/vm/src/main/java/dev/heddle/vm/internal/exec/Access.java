package dev.heddle.vm.internal.exec;

import dev.heddle.vm.internal.AccessMode;
import dev.heddle.vm.internal.code.VmField;
import org.jspecify.annotations.Nullable;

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

    /** With {@link #ORDERED}, these make an access less than volatile. */
    public static final int OPAQUE = 32;

    public static final int ACQUIRE = 64;
    public static final int RELEASE = 128;

    /** Whoever makes the access leaves the value to {@link WeakMemory}, so that a read may be stale and a write overtaken. */
    public static final int MAY_LAG = 256;

    private Access() {}

    /** Takes the field, or null for an element. */
    static AccessMode modeOf(int access, @Nullable VmField field) {
        if ((access & ORDERED) == 0) {
            return (access & PLAIN) == 0 && field != null && field.isVolatile()
                    ? AccessMode.VOLATILE
                    : AccessMode.PLAIN;
        }
        return (access & OPAQUE) != 0
                ? AccessMode.OPAQUE
                : (access & ACQUIRE) != 0
                        ? AccessMode.ACQUIRE
                        : (access & RELEASE) != 0 ? AccessMode.RELEASE : AccessMode.VOLATILE;
    }
}
