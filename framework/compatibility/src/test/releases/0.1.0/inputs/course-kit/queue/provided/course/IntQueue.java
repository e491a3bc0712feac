package course;

/** An unbounded first-in, first-out queue. */
public interface IntQueue {
    void enqueue(int value);

    /** Returns null if the queue is empty. */
    Integer dequeue();

    boolean isEmpty();
}
