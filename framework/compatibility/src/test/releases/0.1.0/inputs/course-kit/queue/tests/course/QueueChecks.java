package course;

import dev.heddle.Check;
import dev.heddle.Generators;
import dev.heddle.Heddle;
import dev.heddle.Scenario;
import dev.heddle.history.Call;
import java.util.ArrayDeque;

/** What the ready suite does not try. */
public class QueueChecks {
    public static Check<?> emptiness() {
        return Heddle.test(LockFreeQueue::new)
                .operation("enqueue", LockFreeQueue::enqueue, Generators.ints(1, 3))
                .operation("dequeue", LockFreeQueue::dequeue)
                .operation("isEmpty", LockFreeQueue::isEmpty)
                .against(Sequential.class)
                .scenario(new Scenario().thread(Call.of("enqueue", 1)).thread(Call.of("dequeue"), Call.of("isEmpty")));
    }

    /** What the queue does on one thread. */
    public static class Sequential {
        private final ArrayDeque<Integer> values = new ArrayDeque<>();

        public void enqueue(int value) {
            values.add(value);
        }

        public Integer dequeue() {
            return values.poll();
        }

        public boolean isEmpty() {
            return values.isEmpty();
        }
    }
}
