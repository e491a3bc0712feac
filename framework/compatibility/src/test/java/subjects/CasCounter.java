package subjects;

import dev.heddle.Operation;
import java.util.concurrent.atomic.AtomicInteger;

/** Lock-free, but not wait-free. */
public class CasCounter {
    private final AtomicInteger count = new AtomicInteger();

    @Operation
    public int increment() {
        while (true) {
            int seen = count.get();
            if (count.compareAndSet(seen, seen + 1)) {
                return seen + 1;
            }
        }
    }
}
