package subjects;

import dev.heddle.Operation;

/** Right only if results may depend on the caller. */
public class PerThreadCounter {
    private final ThreadLocal<Integer> count = ThreadLocal.withInitial(() -> 0);

    @Operation
    public int increment() {
        count.set(count.get() + 1);
        return count.get();
    }
}
