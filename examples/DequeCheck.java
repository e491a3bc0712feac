import dev.heddle.Operation;
import java.util.concurrent.ConcurrentLinkedDeque;

/** The JDK's deque is not linearizable: a call at one end can miss a change at the other (JDK-8256833). */
public class DequeCheck {
    private final ConcurrentLinkedDeque<Integer> deque = new ConcurrentLinkedDeque<>();

    @Operation
    public void addFirst(int value) {
        deque.addFirst(value);
    }

    @Operation
    public Integer pollFirst() {
        return deque.pollFirst();
    }

    @Operation
    public Integer peekLast() {
        return deque.peekLast();
    }
}
