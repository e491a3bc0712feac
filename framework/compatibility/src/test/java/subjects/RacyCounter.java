package subjects;

import dev.heddle.Operation;

/** Loses an update. */
public class RacyCounter {
    private volatile int count;

    @Operation
    public int increment() {
        int next = count + 1;
        count = next;
        return next;
    }
}
