package example;

import static dev.heddle.Generators.ints;
import static dev.heddle.Property.LOCK_FREE;

import dev.heddle.Heddle;
import dev.heddle.Memory;
import dev.heddle.history.Specs;
import org.junit.jupiter.api.Test;

class MyQueueTest {
    @Test
    void queueIsLinearizable() {
        Heddle.test(MyQueue<Integer>::new)
                .operation("offer", MyQueue::offer, ints(1, 3))
                .operation("poll", MyQueue::poll)
                .against(Specs.queue()) // optional: by default the object is its own specification
                .require(LOCK_FREE)
                .memory(Memory.JAVA) // also finds a missing volatile or fence
                .verify();
    }
}
